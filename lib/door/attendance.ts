import type { Reader } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";

/** Counts of valid tickets. Those checked in are either inside or outside. */
export interface Attendance {
  tickets: number;
  checkedIn: number;
  inside: number;
  outside: number;
}

/** As of now, unlike a report's figures. */
export async function countAttendance(sql: Reader, eventId: number): Promise<Attendance> {
  const [first, last] = idRange(eventId);
  const [counts] = await sql<Omit<Attendance, "inside">[]>`
    select count(*) as tickets, count(admitted_at) as checked_in, count(left_at) as outside
    from tickets where id between ${first} and ${last} and status = 'valid'`;
  return { ...counts, inside: counts.checkedIn - counts.outside };
}

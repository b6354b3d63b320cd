// What a scan writes, to tickets that are already locked.
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Guest } from "./guests.ts";
import { idsOf, type TicketHistory } from "./lock_tickets.ts";
import type { Objection } from "./objection.ts";
import { afterScan, type Direction } from "./rules.ts";

/** One scan, or one press for a group, whose tickets share its id. */
export interface Passage {
  scanId: string;
  direction: Direction;
  atMs: number;
}

export async function findScan(
  tx: Tx,
  ticketId: string,
  scanId: string,
): Promise<{ conflict: Objection | null } | undefined> {
  const [scan] = await tx<{ conflict: Objection | null }[]>`
    select conflict from scans where ticket_id = ${ticketId} and id = ${scanId}`;
  return scan;
}

/** For guests to whom there is no objection, at this moment. Gives them as they then are. */
export async function letThrough(
  tx: Tx,
  platform: Platform,
  eventId: number,
  guests: Guest[],
  { scanId, direction, atMs }: Passage,
): Promise<Guest[]> {
  const at = new Date(atMs);
  const [arriving, moving] = [true, false].map((isFirst) =>
    guests.filter((guest) => (guest.admittedAtMs === null) === isFirst).map((guest) => guest.ticketId)
  );
  await tx`
    insert into scans (id, event_id, ticket_id, scanned_at, outward)
    select ${scanId}, ${eventId}, unnest(${[...arriving, ...moving]}::uuid[]), ${at}::timestamptz,
      ${direction === "out"}
    on conflict do nothing`;
  if (arriving.length > 0) await useUp(tx, platform, eventId, arriving, at);
  if (moving.length > 0) {
    await tx`
      update tickets set left_at = ${
      direction === "out" ? at : null
    }::timestamptz where id = any(${moving}::uuid[])`;
  }
  return guests.map((guest) => ({ ...guest, ...afterScan(guest, direction, atMs) }));
}

/** A first entry, for tickets of one order. Webhooks hear of those in `announced`. */
export async function useUp(
  tx: Tx,
  { jobs }: Platform,
  eventId: number,
  ids: string[],
  at: Date,
  announced = ids,
): Promise<void> {
  const [{ orderId }] = await tx<{ orderId: string }[]>`
    update tickets set admitted_at = ${at}::timestamptz where id = any(${ids}::uuid[]) returning order_id`;
  await jobs.enqueue(
    tx,
    TOPIC_JOBS,
    announced.map((ticketId) => ({
      topic: "ticket.checked_in",
      eventId,
      orderId,
      data: { ticketId, checkedInAt: at.toISOString() },
    })),
  );
}

/** A guest is where their latest scan left them, in whatever order the doors told of their scans. */
export async function followScans(tx: Tx, history: TicketHistory): Promise<void> {
  const ids = idsOf(history);
  await tx`
    with latest as (
      select (
        select case when outward then scanned_at end from scans
        where ticket_id = any(${ids}::uuid[]) and not undone order by scanned_at desc, number desc limit 1) as left_at)
    update tickets t set left_at = latest.left_at from latest
    where t.id = ${ids.at(-1)!} and t.admitted_at is not null and t.left_at is distinct from latest.left_at`;
}

import type { Event } from "@/lib/events/event.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { lockHistory } from "./lock_tickets.ts";

/**
 * Lets a ticket, or the one that replaces it, be scanned again, and says whether it had been used. Given a
 * scan, it takes back only that one, so an undo that arrives late cannot cancel another door's admission.
 */
export function undoCheckIn(
  { db }: Platform,
  actor: Actor,
  event: Event,
  { ticketId, scanId = null }: { ticketId: string; scanId?: string | null },
): Promise<boolean> {
  return db.transaction({ actor }, async (tx) => {
    const history = await lockHistory(tx, event.id, ticketId);
    if (!history) return false;
    const ids = [...history.earlier, history.ticket, ...history.later].map((ticket) => ticket.ticketId);
    if (scanId) {
      const [scan] = await tx<{ admitted: boolean }[]>`
        update scans set undone = true, changed_at = clock_timestamp()
        where ticket_id = ${ticketId} and id = ${scanId} and not undone
        returning conflict is null or passed_on as admitted`;
      if (!scan?.admitted) return false;
    } else {
      if (history.ticket.admittedAtMs === null) return false;
      // A conflict stays on record: letting the rightful holder in does not take the other guest out.
      await tx`
        update scans set undone = conflict is null, passed_on = false, changed_at = clock_timestamp()
        where ticket_id = any(${ids}::uuid[]) and not undone and (conflict is null or passed_on)`;
    }
    const { count } = await tx`
      update tickets set admitted_at = null where id = any(${ids}::uuid[]) and admitted_at is not null`;
    return count > 0;
  });
}

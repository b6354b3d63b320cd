import type { Event } from "@/lib/events/event.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { idsOf, lockHistory } from "./lock_tickets.ts";
import { followScans } from "./record_scans.ts";

/**
 * Lets a ticket, or the one that replaces it, be scanned again, and says whether it had been used. Given a
 * scan, it takes back only that one, in or out, so an undo that arrives late cannot cancel another door's admission.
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
    const ids = idsOf(history);
    if (scanId) {
      const [scan] = await tx<{ admitted: boolean }[]>`
        update scans set undone = true, changed_at = clock_timestamp()
        where ticket_id = ${ticketId} and id = ${scanId} and not undone
        returning conflict is null or passed_on as admitted`;
      if (!scan) return false;
      if (!scan.admitted) {
        await followScans(tx, history);
        return false;
      }
    } else {
      if (history.ticket.admittedAtMs === null) return false;
      // A conflict stays on record: letting the rightful holder in does not take the other guest out.
      await tx`
        update scans set undone = conflict is null, passed_on = false, changed_at = clock_timestamp()
        where ticket_id = any(${ids}::uuid[]) and not undone and (conflict is null or passed_on)`;
    }
    await tx`
      update tickets set admitted_at = null, left_at = null
      where id = any(${ids}::uuid[]) and admitted_at is not null and not exists (
        select from scans
        where ticket_id = any(${ids}::uuid[]) and not undone and not outward and (conflict is null or passed_on))`;
    await followScans(tx, history);
    return (history.later.at(-1) ?? history.ticket).admittedAtMs !== null;
  });
}

/** Takes back a scan for all of its tickets, of which a group's has many. Says whether there was one. */
export async function undoScan(
  platform: Platform,
  actor: Actor,
  event: Event,
  scanId: string,
): Promise<boolean> {
  const scans = await platform.db.sql<{ ticketId: string }[]>`
    select ticket_id from scans
    where event_id = ${event.id} and id = ${scanId} and ticket_id is not null and not undone`;
  for (const { ticketId } of scans) await undoCheckIn(platform, actor, event, { ticketId, scanId });
  return scans.length > 0;
}

// A scan that a door made while it was offline. The guest has long since passed, so it is recorded whatever it was.
import type { Event } from "@/lib/events/event.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Verdict } from "./check_in.ts";
import { idsOf, lockHistory, type TicketHistory } from "./lock_tickets.ts";
import type { Objection } from "./objection.ts";
import { findScan, followScans, type Passage, useUp } from "./record_scans.ts";
import { type DoorRules, doorRules, objectToScan, objectToTicket } from "./rules.ts";

/** A scan that was made just before the late one, or just after. */
interface Neighbour {
  number: number;
  outward: boolean;
  /** It is a conflict only because the guest was thought to be inside. */
  doubled: boolean;
}

type Neighbours = { before?: Neighbour; after?: Neighbour };

/** A guest who came in uses up the tickets that have replaced theirs as well. */
export function recordLateScan(
  platform: Platform,
  actor: Actor,
  event: Event,
  { ticketId, scanId, direction, atMs: claimedMs }: Passage & { ticketId: string },
): Promise<Omit<Verdict, "repeated">> {
  return platform.db.transaction({ actor, idempotent: true }, async (tx) => {
    const history = await lockHistory(tx, event.id, ticketId);
    const guest = history?.ticket ?? null;
    const earlier = await findScan(tx, ticketId, scanId);
    if (earlier) return { guest, objection: earlier.conflict };
    const outward = direction === "out";
    if (outward && !(history && event.allowReentry)) return { guest, objection: null };

    // A phone's clock may run ahead.
    const at = new Date(Math.min(claimedMs, Date.now()));
    const neighbours = history ? await findNeighbours(tx, history, at) : {};
    const { objection, usesUp } = outward
      ? { objection: null, usesUp: false }
      : judgeEntry(doorRules(event), history, neighbours, at.getTime());
    await tx`
      insert into scans (id, event_id, ticket_id, scanned_at, conflict, passed_on, outward)
      values (${scanId}, ${event.id}, ${guest?.ticketId ?? null}, ${at}::timestamptz,
        ${objection && tx.json({ ...objection })}, ${usesUp && objection !== null}, ${outward})
      on conflict do nothing`;
    if (!history) return { guest, objection };

    if (outward) await excuse(tx, neighbours);
    const ids = [history.ticket, ...history.later].map((ticket) => ticket.ticketId);
    if (usesUp) await useUp(tx, platform, event.id, ids, at, ids.slice(-1));
    await followScans(tx, history);
    return { guest, objection };
  });
}

async function findNeighbours(tx: Tx, history: TicketHistory, at: Date): Promise<Neighbours> {
  const scans = await tx<(Neighbour & { isLater: boolean })[]>`
    select number, outward, scanned_at > ${at}::timestamptz as is_later,
      coalesce(conflict ->> 'reason' = 'already_checked_in', false) as doubled
    from scans where ticket_id = any(${idsOf(history)}::uuid[]) and not undone order by scanned_at, number`;
  return { before: scans.findLast((scan) => !scan.isLater), after: scans.find((scan) => scan.isLater) };
}

/** Of a ticket and those that replace it, the last one counts. */
function judgeEntry(
  rules: DoorRules,
  history: TicketHistory | null,
  { before, after }: Neighbours,
  atMs: number,
): { objection: Objection | null; usesUp: boolean } {
  if (!history) return { objection: { reason: "unknown" }, usesUp: false };
  const tickets = [history.ticket, ...history.later];
  const current = tickets.at(-1)!;
  // One exit is good for one return. Between two exits, or before the first, no other entry has had it.
  const isVacant = (before?.outward ?? after !== undefined) && (after?.outward ?? true);
  const objection = objectToScan(rules, { ...current, leftAtMs: isVacant ? atMs : null }, "in", atMs);
  if (objection) return { objection, usesUp: false };
  // The seat is taken, but perhaps not by the friend who now has the right to it, so staff must hear of it.
  const transferred = tickets.find((ticket) => ticket.voidReason === "transferred");
  return {
    objection: transferred ? objectToTicket(rules, transferred) : null,
    usesUp: current.admittedAtMs === null,
  };
}

/** Two entries were a conflict only until the exit between them became known. */
async function excuse(tx: Tx, { before, after }: Neighbours): Promise<void> {
  if (!before || !after || before.outward || after.outward) return;
  const doubled = [after, before].find((scan) => scan.doubled);
  if (doubled) await tx`update scans set conflict = null where number = ${doubled.number}`;
}

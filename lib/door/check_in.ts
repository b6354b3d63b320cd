import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import { rule } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Guest } from "./guests.ts";
import { lockHistory, lockTicket } from "./lock_tickets.ts";
import type { Objection } from "./objection.ts";
import { readScan } from "./read_scan.ts";
import {
  type DoorRules,
  doorRules,
  NOT_A_TICKET,
  objectToClaims,
  objectToTicket,
  objectToTime,
} from "./rules.ts";

export const scanSchema = z.object({
  code: z.string().optional().describe(
    "What the ticket's QR code says, or what a handheld scanner typed for it",
  ),
  ticketId: z.guid().optional().describe("In place of the code, for a guest found by name"),
  scanId: z.guid().optional().describe("Your own UUID for this scan. To repeat it is not a second scan"),
}).refine(
  ({ code, ticketId }) => (code === undefined) !== (ticketId === undefined),
  rule("Give either a code or a ticketId."),
);

export type Scan = z.output<typeof scanSchema>;

/** The guest may come in if there is no objection. */
export interface Verdict {
  objection: Objection | null;
  /** Null if the scan named no ticket of this event. */
  guest: Guest | null;
  /** This very scan had been recorded before. */
  repeated: boolean;
}

export interface Arrival {
  scanId: string;
  ticketId: string;
  /** Set if a door that was offline has already let the guest in, at this time. */
  letInAtMs?: number;
}

export async function checkIn(
  services: OrderServices,
  actor: Actor,
  event: Event,
  scan: Scan,
): Promise<Verdict> {
  const { code = "", ticketId, scanId = crypto.randomUUID() } = scan;
  if (ticketId) return await admit(services, actor, event, { scanId, ticketId });
  const claims = await readScan(services.codes, code);
  if (!claims) return { objection: NOT_A_TICKET, guest: null, repeated: false };
  const objection = objectToClaims(doorRules(event), claims);
  if (objection) return { objection, guest: null, repeated: false };
  return await admit(services, actor, event, { scanId, ticketId: claims.jti });
}

/**
 * Admits a ticket once. Of two doors scanning together, the row lock lets one win. A guest who is already
 * inside uses up the tickets that have replaced theirs as well.
 */
export function admit(platform: Platform, actor: Actor, event: Event, arrival: Arrival): Promise<Verdict> {
  const { scanId, ticketId, letInAtMs } = arrival;
  const isInside = letInAtMs !== undefined;
  return platform.db.transaction({ actor, idempotent: true }, async (tx) => {
    const history = isInside ? await lockHistory(tx, event.id, ticketId) : null;
    const guest = isInside ? history?.ticket ?? null : await lockTicket(tx, event.id, ticketId);
    const [earlier] = await tx<{ conflict: Objection | null }[]>`
      select conflict from scans where ticket_id = ${ticketId} and id = ${scanId}`;
    if (earlier) return { guest, objection: earlier.conflict, repeated: true };

    // A phone's clock may run ahead.
    const atMs = Math.min(letInAtMs ?? Infinity, Date.now());
    const tickets = guest ? [guest, ...history?.later ?? []] : [];
    const { objection, usesUp } = judge(doorRules(event), tickets, atMs);
    if (objection && !isInside) return { guest, objection, repeated: false };

    const at = new Date(atMs);
    await tx`
      insert into scans (id, event_id, ticket_id, scanned_at, conflict, passed_on)
      values (${scanId}, ${event.id}, ${guest?.ticketId ?? null}, ${at}::timestamptz,
        ${objection && tx.json({ ...objection })}, ${usesUp && objection !== null})
      on conflict do nothing`;
    if (!usesUp || !guest) return { guest, objection, repeated: false };

    const ids = tickets.map((ticket) => ticket.ticketId);
    const [{ orderId }] = await tx<{ orderId: string }[]>`
      update tickets set admitted_at = ${at}::timestamptz where id = any(${ids}::uuid[]) returning order_id`;
    const data = { ticketId: ids[ids.length - 1], checkedInAt: at.toISOString() };
    await platform.jobs.enqueue(tx, TOPIC_JOBS, [{
      topic: "ticket.checked_in",
      eventId: event.id,
      orderId,
      data,
    }]);
    return { guest: { ...guest, admittedAtMs: atMs }, objection, repeated: false };
  });
}

/** `tickets` are the scanned one and those that replace it, of which the last one counts. */
function judge(
  rules: DoorRules,
  tickets: Guest[],
  atMs: number,
): { objection: Objection | null; usesUp: boolean } {
  const current = tickets.at(-1);
  if (!current) return { objection: { reason: "unknown" }, usesUp: false };
  const objection = objectToTicket(rules, current) ?? objectToTime(rules, atMs);
  if (objection) return { objection, usesUp: false };
  // The seat is taken, but perhaps not by the friend who now has the right to it, so staff must hear of it.
  const transferred = tickets.find((ticket) => ticket.voidReason === "transferred");
  return { objection: transferred ? objectToTicket(rules, transferred) : null, usesUp: true };
}

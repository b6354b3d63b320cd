import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type Guest, selectGuests } from "./guests.ts";
import {
  gateOf,
  NOT_A_TICKET,
  type Objection,
  objectToClaims,
  objectToTicket,
  objectToTime,
  UNKNOWN_TICKET,
} from "./rules.ts";

export const scanSchema = z.object({
  code: z.string().optional().describe("What the ticket's QR code says"),
  ticketId: z.guid().optional().describe("In place of the code, for a guest found by name"),
  scanId: z.guid().optional().describe("Your own UUID for this scan. To repeat it is not a second scan"),
}).refine(
  ({ code, ticketId }) => (code === undefined) !== (ticketId === undefined),
  "Give either a code or a ticketId.",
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
  const claims = await services.codes.verify(code);
  if (!claims) return { objection: NOT_A_TICKET, guest: null, repeated: false };
  const objection = objectToClaims(gateOf(event, services.config.LOCALE), claims);
  if (objection) return { objection, guest: null, repeated: false };
  return await admit(services, actor, event, { scanId, ticketId: claims.jti });
}

/** Admits a ticket once. Of two doors scanning together, the row lock lets one win. */
export function admit(platform: Platform, actor: Actor, event: Event, arrival: Arrival): Promise<Verdict> {
  const { scanId, ticketId, letInAtMs } = arrival;
  const gate = gateOf(event, platform.config.LOCALE);
  return platform.db.transaction({ actor, idempotent: true }, async (tx) => {
    const guest = await lockGuest(tx, event, ticketId);
    const [earlier] = await tx<{ conflict: Objection | null }[]>`
      select conflict from scans where ticket_id = ${ticketId} and id = ${scanId}`;
    if (earlier) return { guest, objection: earlier.conflict, repeated: true };

    // A phone's clock may run ahead.
    const atMs = Math.min(letInAtMs ?? Infinity, Date.now());
    const objection = guest ? objectToTicket(gate, guest) ?? objectToTime(gate, atMs) : UNKNOWN_TICKET;
    if (objection && letInAtMs === undefined) return { guest, objection, repeated: false };

    const at = new Date(atMs);
    await tx`
      insert into scans (id, event_id, ticket_id, scanned_at, conflict)
      values (${scanId}, ${event.id}, ${guest?.ticketId ?? null}, ${at}::timestamptz,
        ${objection && tx.json({ ...objection })})
      on conflict do nothing`;
    if (objection || !guest) return { guest, objection, repeated: false };

    const [{ orderId }] = await tx<{ orderId: string }[]>`
      update tickets set admitted_at = ${at}::timestamptz where id = ${ticketId} returning order_id`;
    const data = { ticketId: guest.ticketId, checkedInAt: at.toISOString() };
    await platform.jobs.enqueue(tx, TOPIC_JOBS, [{
      topic: "ticket.checked_in",
      eventId: event.id,
      orderId,
      data,
    }]);
    return { guest: { ...guest, admittedAtMs: atMs }, objection: null, repeated: false };
  });
}

/**
 * Lets a ticket be scanned again, and says whether it had been used. Given a scan, it takes back only
 * that one, so an undo that arrives late cannot cancel another door's admission.
 */
export function undoCheckIn(
  { db }: Platform,
  actor: Actor,
  event: Event,
  { ticketId, scanId = null }: { ticketId: string; scanId?: string | null },
): Promise<boolean> {
  return db.transaction({ actor }, async (tx) => {
    if (!await lockGuest(tx, event, ticketId)) return false;
    const undone = await tx<{ admitted: boolean }[]>`
      update scans set undone = true, changed_at = clock_timestamp()
      where ticket_id = ${ticketId} and not undone and ${scanId ? tx`id = ${scanId}` : tx`conflict is null`}
      returning conflict is null as admitted`;
    if (scanId && !undone.some((scan) => scan.admitted)) return false;
    const { count } = await tx`
      update tickets set admitted_at = null where id = ${ticketId} and admitted_at is not null`;
    return count > 0;
  });
}

async function lockGuest(tx: Tx, event: Event, ticketId: string): Promise<Guest | null> {
  // The foreign key of `scans` would take this lock after the ticket's, against the order that others keep.
  await tx`select from events where id = ${event.id} for key share`;
  const [guest] = await selectGuests(
    tx,
    tx`where t.id = ${ticketId} and t.event_id = ${event.id} for update of t`,
  );
  return guest ?? null;
}

import { shareEventLock } from "@/lib/events/event_locks.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { type Guest, selectGuests } from "./guests.ts";

/** One admission, as reseatings and transfers have handed it from ticket to ticket. Each list is oldest first. */
export interface TicketHistory {
  earlier: Guest[];
  ticket: Guest;
  later: Guest[];
}

export function idsOf({ earlier, ticket, later }: TicketHistory): string[] {
  return [...earlier, ticket, ...later].map(({ ticketId }) => ticketId);
}

export async function lockTicket(tx: Tx, eventId: number, ticketId: string): Promise<Guest | null> {
  await lockEventKey(tx, eventId);
  const [ticket] = await selectGuests(
    tx,
    tx`where t.id = ${ticketId} and t.event_id = ${eventId} for update of t`,
  );
  return ticket ?? null;
}

/** Locks a ticket together with those that it replaces and those that replace it. */
export async function lockHistory(tx: Tx, eventId: number, ticketId: string): Promise<TicketHistory | null> {
  await lockEventKey(tx, eventId);
  // Whatever replaces a ticket locks its order first, so the history cannot grow while it is read.
  const [order] = await tx<{ orderId: string; id: string }[]>`
    select t.order_id, t.id from tickets t join orders o on o.id = t.order_id
    where t.id = ${ticketId} and t.event_id = ${eventId} for share of o`;
  if (!order) return null;
  const links = await tx<{ id: string; replaces: string }[]>`
    select id, replaces from tickets
    where order_id = ${order.orderId} and event_id = ${eventId} and replaces is not null`;
  const earlier = follow(new Map(links.map(({ id, replaces }) => [id, replaces])), order.id).reverse();
  const later = follow(new Map(links.map(({ id, replaces }) => [replaces, id])), order.id);
  const rows = await selectGuests(
    tx,
    tx`where t.id = any(${[...earlier, order.id, ...later]}::uuid[]) order by t.id for update of t`,
  );
  const find = (id: string): Guest => rows.find((row) => row.ticketId === id)!;
  return { earlier: earlier.map(find), ticket: find(order.id), later: later.map(find) };
}

/** Locks the tickets that are not void of a party: the buyer's of an order, or one that a friend was given. */
export async function lockParty(
  tx: Tx,
  eventId: number,
  named: { ticketId: string } | { reference: string },
): Promise<Guest[]> {
  await lockEventKey(tx, eventId);
  const isNamed = "ticketId" in named
    ? tx`t.id = ${named.ticketId}`
    : tx`o.reference = ${named.reference} and t.holder_key is null`;
  const [one] = await tx<{ orderId: string; id: string; transferred: boolean }[]>`
    select t.order_id, t.id, t.holder_key is not null as transferred
    from tickets t join orders o on o.id = t.order_id
    where ${isNamed} and t.event_id = ${eventId} limit 1 for share of o`;
  if (!one) return [];
  const isMember = one.transferred ? tx`t.id = ${one.id}` : tx`t.holder_key is null`;
  const members = await selectGuests(
    tx,
    tx`where t.order_id = ${one.orderId} and t.event_id = ${eventId} and t.status <> 'void' and ${isMember}
      order by t.id for update of t`,
  );
  return members.sort((a, b) => a.placeId - b.placeId);
}

function follow(next: Map<string, string>, from: string): string[] {
  const ids: string[] = [];
  for (let id = next.get(from); id; id = next.get(id)) ids.push(id);
  return ids;
}

/** The foreign key of `scans` would take this lock after the ticket's, against the order that others keep. */
async function lockEventKey(tx: Tx, eventId: number): Promise<void> {
  await shareEventLock(tx, eventId);
}

import { fillBoughtCards } from "@/lib/gift_cards/purchases.ts";
import { msg } from "@/lib/i18n/message.ts";
import { type Pass, passEach, type Seat } from "@/lib/inventory/ownership.ts";
import { duesOf } from "@/lib/ledger/balances.ts";
import { orderTopic, TOPIC_JOBS, type TopicData } from "@/lib/outbox/topic_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { seatsEndMs } from "./booking.ts";
import { GIVEN_UP, type Order, type OrderServices, wantedParts, wantedTickets } from "./order.ts";

export function notUnpaid(): Refusal {
  return new Refusal("conflict", "not_pending", msg("This order is no longer waiting for payment."));
}

export function seatsGone(): Refusal {
  return new Refusal(
    "conflict",
    "seat_taken",
    msg("This order ended, and its seats have gone to somebody else."),
  );
}

/**
 * Gives locked, unpaid orders their seats for good. One that has lapsed takes them again if nobody else has,
 * and otherwise is left as it was. Says which were seated.
 */
export function keepSeatsOf(tx: Tx, { inventory }: OrderServices, orders: Order[]): Promise<boolean[]> {
  const passes = orders.map((order): Pass => (
    {
      seats: wantedTickets(order),
      owner: order.id,
      ownership: { state: "sold", owner: order.id },
      fromBlocks: order.channel === "box_office",
    }
  ));
  return passEach(tx, inventory, passes, { retake: true });
}

export async function keepSeats(tx: Tx, services: OrderServices, order: Order): Promise<boolean> {
  return (await keepSeatsOf(tx, services, [order]))[0];
}

/** Keeps locked, pending orders and their seats until new deadlines. False for one that has already lost a seat. */
export async function postponeOrders(
  tx: Tx,
  { inventory }: OrderServices,
  moves: { id: string; payBy: Date; keep?: boolean }[],
): Promise<boolean[]> {
  if (moves.length === 0) return [];
  const ids = moves.map(({ id }) => id);
  const tickets = await tx<(Seat & { orderId: string; firmUntil: Date | null })[]>`
    select order_id, event_id, place_id, (
        select max(h.expires_at) from orders o join holds h on h.id = any(o.hold_ids)
        where o.id = t.order_id and h.event_id = t.event_id and h.firm) as firm_until
    from tickets t where order_id = any(${ids}::uuid[]) and status = 'pending'`;
  const seatsOf = Map.groupBy(tickets, ({ orderId }) => orderId);
  const passes = moves.map(({ id: owner, payBy, keep = false }): Pass => (
    {
      seats: seatsOf.get(owner) ?? [],
      owner,
      ownership: {
        state: "held",
        owner,
        untilMs: Math.max(
          seatsEndMs({ keep, payBy }),
          ...(seatsOf.get(owner) ?? []).map(({ firmUntil }) => Number(firmUntil)),
        ),
      },
    }
  ));
  const kept = await passEach(tx, inventory, passes, { retake: true });
  await tx`
    update orders o set pay_by = move."payBy", version = version + 1
    from json_to_recordset(${
    JSON.stringify(moves.filter((_, index) => kept[index]))
  }::text::json) as move (id uuid, "payBy" timestamptz)
    where o.id = move.id and o.id = any(${ids}::uuid[])`;
  return kept;
}

export async function postponeOrder(
  tx: Tx,
  services: OrderServices,
  { id, keep }: Order,
  payBy: Date,
): Promise<boolean> {
  return (await postponeOrders(tx, services, [{ id, payBy, keep }]))[0];
}

export interface Confirmation {
  order: Order;
  /** The one that paid last. */
  method: string;
  data?: TopicData;
}

/** Issues the tickets of locked orders that have kept their seats, and whose lines lack nothing. */
export async function confirmOrders(
  tx: Tx,
  { jobs }: OrderServices,
  confirmations: Confirmation[],
): Promise<void> {
  if (confirmations.length === 0) return;
  for (const { order } of confirmations) {
    if (duesOf(order, order.lines).every(({ amount }) => amount === 0)) continue;
    throw new Error(`Order ${order.reference} was to be confirmed, but its payments do not match its lines.`);
  }
  const ids = confirmations.map(({ order }) => order.id);
  const methods = confirmations.map(({ method }) => method);
  await Promise.all([
    tx`
      update tickets t set status = 'valid', void_reason = null where order_id = any(${ids}::uuid[])
        and coalesce(void_reason, '') <> all(${GIVEN_UP}::text[])
        and event_id <> all(array(select event_id from order_parts where order_id = t.order_id and status = 'dropped'))`
      .execute(),
    // A free part goes on counting against its client's limit.
    tx`
      update order_parts p set status = 'paid', unpaid_client = case
        when (select sum(amount) = 0 from lines where (order_id, event_id) = (p.order_id, p.event_id)) then unpaid_client end
      where order_id = any(${ids}::uuid[]) and status <> 'dropped'`.execute(),
    tx`
      update orders set status = 'paid', method = (${methods}::text[])[array_position(${ids}::uuid[], id)],
        paid_at = now(), pay_by = null, payment_url = null, version = version + 1
      where id = any(${ids}::uuid[])`.execute(),
    fillBoughtCards(tx, confirmations.map(({ order }) => order)),
    jobs.enqueue(
      tx,
      TOPIC_JOBS,
      confirmations.flatMap(({ order, data }) =>
        orderTopic("order.paid", order.id, wantedParts(order).map((eventId) => ({ eventId, data })))
      ),
    ),
  ]);
}

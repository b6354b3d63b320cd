import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { shareEvent } from "@/lib/events/find_event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { type Hold, holdExpired, lockHolds } from "@/lib/inventory/hold.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { lockPlaces } from "@/lib/inventory/locked_places.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { notFound, orRefusal, overloaded, Refusal } from "@/lib/platform/refusal.ts";
import { takePromoUse } from "@/lib/pricing/promo_use.ts";
import { quote } from "@/lib/pricing/quote.ts";
import { draftOrder, type OrderRequest } from "./draft_order.ts";
import { record } from "@/lib/ledger/ledger.ts";
import { type Order, type OrderServices, readOrder } from "@/lib/orders/order.ts";
import { priceBasket, type PricedBasket } from "./price_basket.ts";

export interface Placed {
  order: Order;
  /** False if the hold had been checked out before: this is that order. */
  created: boolean;
}

/**
 * Turns holds of one event into orders. Each request succeeds or is refused alone, and a refusal
 * leaves its hold as it was. A hold makes one order, however often it is sent.
 */
export async function placeOrders(
  tx: Tx,
  services: OrderServices,
  { eventId, hall }: Stock,
  requests: OrderRequest[],
): Promise<(Placed | Refusal)[]> {
  const [event, holds, numbers] = await Promise.all([
    shareEvent(tx, eventId),
    lockHolds(tx, requests.map((request) => request.holdId)),
    tx<{ number: number }[]>`
      select nextval('order_numbers') as number from generate_series(1, ${requests.length}::int)`.execute(),
  ]);
  if (event.planId !== hall.planId) throw overloaded();
  const open = [...holds.values()].filter((hold) => hold.orderId === null);
  const places = await lockPlaces(tx, eventId, open.flatMap((hold) => hold.placeIds));
  const now = new Date(places.nowMs);
  const orderOfHold = new Map<string, Order>();

  async function place(request: OrderRequest, number: number): Promise<Placed> {
    const hold = holds.get(request.holdId);
    if (hold?.eventId !== eventId) throw notFound(msg("There is no such hold."));
    const earlier = hold.orderId ? await readOrder(tx, hold.orderId) : orderOfHold.get(hold.id);
    if (earlier) return { order: earlier, created: earlier.id === request.orderId };
    if (!hold.placeIds.every((id) => places.belongsTo(id, hold.id))) throw holdExpired();
    if (event.status === "cancelled" || event.status === "draft") throw notOnSale(event.status);

    const priced = await priceBasket(tx, event, hall, hold, request);
    await confirmTotal(tx, services, event, hold, request, priced);
    const terms = request.terms(event, priced.total, now);
    if (priced.promo) await takePromoUse(tx, priced.promo.id, priced.promoTickets);

    const order = draftOrder({ request, event, hold, priced, terms, number, now });
    const untilMs = terms.payBy?.getTime();
    const owner = order.id;
    places.set(hold.placeIds, untilMs ? { state: "held", owner, untilMs } : { state: "sold", owner });
    orderOfHold.set(hold.id, order);
    return { order, created: true };
  }

  const results: (Placed | Refusal)[] = [];
  for (const [index, request] of requests.entries()) {
    results.push(await orRefusal(() => place(request, numbers[index].number)));
  }
  await Promise.all([places.save(services.inventory), saveOrders(tx, services, [...orderOfHold.values()])]);
  return results;
}

/** For a caller with its own transaction, such as the box office. Throws the refusal. */
export async function placeOrder(
  tx: Tx,
  services: OrderServices,
  stock: Stock,
  request: OrderRequest,
): Promise<Placed> {
  const [result] = await placeOrders(tx, services, stock, [request]);
  if (result instanceof Refusal) throw result;
  return result;
}

/** Nobody pays a total that they have not seen. The refusal shows the new one, and a second try accepts it. */
async function confirmTotal(
  tx: Tx,
  { config }: OrderServices,
  event: Event,
  hold: Hold,
  { expectedTotal }: OrderRequest,
  priced: PricedBasket,
): Promise<void> {
  if (expectedTotal === priced.total) return;
  if (expectedTotal === undefined) {
    const standard = quote(event, priced.lines.map((line) => line.place)).total;
    if (standard === hold.quotedTotal) return;
    await tx`update holds set quoted_total = ${standard} where id = ${hold.id}`;
  }
  const message = `The total is now ${formatMoney(priced.total, event.currency, config.LOCALE)}. ` +
    "Please check it and confirm again.";
  throw new Refusal("conflict", "total_changed", message, { total: priced.total });
}

async function saveOrders(tx: Tx, { jobs, metrics }: OrderServices, orders: Order[]): Promise<void> {
  if (orders.length === 0) return;
  const paid = orders.filter((order) => order.status === "paid");
  const holdIds = orders.map((order) => order.holdId);
  tx.afterCommit(() => orders.forEach((order) => metrics.orders.add(order.status)));
  await Promise.all([
    insertRows(tx, "orders", orders.map(({ tickets: _, ...row }) => row)),
    insertRows(tx, "tickets", orders.flatMap((order) => order.tickets)),
    record(
      tx,
      paid.map(({ id, eventId, provider, total }) => (
        { eventId, orderId: id, kind: "payment", provider, paymentRef: id, amount: total }
      )),
    ),
    tx`
      update holds set order_id = (${
      orders.map((order) => order.id)
    }::uuid[])[array_position(${holdIds}::uuid[], id)]
      where id = any(${holdIds}::uuid[])`.execute(),
    jobs.enqueue(
      tx,
      TOPIC_JOBS,
      paid.map(({ id, eventId }) => ({ topic: "order.paid", eventId, orderId: id })),
    ),
  ]);
}

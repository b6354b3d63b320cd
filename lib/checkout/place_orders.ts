import { type Event, eventEnd } from "@/lib/events/event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { lockShelf, noteTaken } from "@/lib/extras/add_on_stock.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { lockCardsByCode, noteSpending, planSpending } from "@/lib/gift_cards/spend.ts";
import { money, msg } from "@/lib/i18n/message.ts";
import {
  alreadyOrdered,
  type Hold,
  holdExpired,
  isWhole,
  lockHolds,
  noSuchHold,
} from "@/lib/inventory/hold.ts";
import { keptUntilMs } from "@/lib/inventory/firm_holds.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { lockSeats, seatsOf } from "@/lib/inventory/ownership.ts";
import { tooManySeats } from "@/lib/inventory/seat_request.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { seatsEndMs } from "@/lib/orders/booking.ts";
import type { Order } from "@/lib/orders/order.ts";
import { readOrder, shareEvents } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { invalidField, orRefusal, overloaded, Refusal } from "@/lib/platform/refusal.ts";
import { activeOffers } from "@/lib/pricing/offers.ts";
import { notePromoUse } from "@/lib/pricing/promo_counts.ts";
import { lockPromos } from "@/lib/pricing/promo_use.ts";
import { quote } from "@/lib/pricing/quote.ts";
import { type BasketItem, whyMixed } from "./basket.ts";
import { checkSharedPresales } from "./basket_codes.ts";
import { creditOf, type Draft, draftOrder, type OrderRequest } from "./draft_order.ts";
import { PayLaterCaps } from "./pay_later.ts";
import { codesOf, type PricedBasket, priceWith } from "./price_basket.ts";
import { askedAddOns, withCarried, withChosen } from "./price_extras.ts";
import { saveOrders } from "./save_orders.ts";
import { byNight, itemOf } from "./season_items.ts";

/** An event has just taken another plan. The same request will do, with the new stock. */
export const STALE_STOCK = overloaded();

const NOT_INTO_SEASON = invalidField("holdId", msg("Tickets cannot be exchanged for a season ticket."));

export interface Placed {
  order: Order;
  /** False if the holds had been checked out before: this is that order. */
  created: boolean;
}

/**
 * Turns baskets into orders, however they are paid. `stocks` are those of all their events. Each request
 * succeeds whole or is refused alone, and a refusal leaves its holds as they were, so the transaction may
 * commit. A hold makes one order, however often it is sent.
 */
export async function placeOrders(
  tx: Tx,
  services: PaymentServices,
  stocks: Stock[],
  requests: OrderRequest[],
): Promise<(Placed | Refusal)[]> {
  const [events, holds, numbers] = await Promise.all([
    shareEvents(tx, stocks.map((stock) => stock.eventId)),
    lockHolds(tx, requests.flatMap((request) => request.holdIds)),
    tx<{ number: number }[]>`
      select nextval('order_numbers') as number from generate_series(1, ${requests.length}::int)`.execute(),
  ]);
  if (stocks.some(({ eventId, hall }) => events.get(eventId)!.planId !== hall.planId)) throw STALE_STOCK;
  const halls = new Map(stocks.map(({ eventId, hall }) => [eventId, hall]));
  const openOf = (ids: Iterable<string>): Hold[] =>
    [...ids].flatMap((id) => holds.get(id) ?? []).filter((hold) =>
      hold.orderId === null && events.has(hold.eventId)
    );
  const [places, promos] = await Promise.all([
    lockSeats(tx, openOf(holds.keys()).flatMap(seatsOf)),
    lockPromos(tx, requests.flatMap((request) => codesOf(openOf(request.holdIds), request))),
  ]);
  const shelf = await lockShelf(tx, requests.flatMap(askedAddOns), [...events.keys()]);
  const cards = await lockCardsByCode(
    tx,
    requests.flatMap(({ giftCards = [] }) => giftCards),
    requests.flatMap(({ refundable = [] }) => refundable),
  );
  const now = new Date(Math.max(0, ...[...places.values()].map(({ nowMs }) => nowMs)));
  const offers = events.size > 1 ? await activeOffers(tx) : undefined;
  const caps = new PayLaterCaps(tx);
  const drafts = new Map<string, Draft>();

  async function place(request: OrderRequest, number: number): Promise<Placed> {
    const items = request.holdIds.map((id) => {
      const hold = holds.get(id);
      if (!hold || !events.has(hold.eventId) || !isWhole(hold)) throw noSuchHold();
      if (hold.season && request.credit !== undefined) throw NOT_INTO_SEASON;
      return itemOf(hold, holds, events, halls);
    });
    const { orderId: earlier } = items[0].hold;
    if (items.some(({ hold }) => hold.orderId !== earlier)) throw alreadyOrdered();
    if (earlier) {
      return {
        order: drafts.get(earlier)?.order ?? await readOrder(tx, earlier),
        created: earlier === request.orderId,
      };
    }
    const nights = byNight(items);
    for (const { hold } of nights) {
      if (!hold.placeIds.every((id) => places.get(hold.eventId)!.belongsTo(id, hold.id))) throw holdExpired();
    }
    const own = [...new Set(nights.map(({ event }) => event))];
    checkEvents(own, nights, request, now);
    checkSharedPresales(promos, items);
    const listed = priceWith(promos, items, offers ? { ...request, offers } : request, request.orderId);
    const chosen = withChosen(request.reprice?.(listed) ?? listed, shelf, request);
    if (!isAsSeen(request, chosen)) throw await noteNewTotal(tx, request, chosen);
    const priced = withCarried(chosen, shelf, request);
    const due = priced.total - creditOf(request, priced);
    const spendings = planSpending(cards, request, {
      eventId: own[0].id,
      testMode: own[0].testMode,
      currency: priced.currency,
      due,
    });
    const rest = due - totalOf(spendings);
    const terms = request.terms(own, rest, now);
    if (rest === 0 && due > 0) terms.method = GIFT_CARD;
    await caps.take(terms, nights);

    for (const { promo, seats } of priced.promos) notePromoUse(promo, own[0].testMode, seats.length);
    noteTaken(shelf, priced.lines);
    noteSpending(spendings);
    const order = draftOrder(request, priced, terms, number, now);
    if (order.status === "pending") order.due = rest;
    const [owner, untilMs] = [order.id, order.payBy && seatsEndMs(order)];
    for (const { hold } of nights) {
      places.get(hold.eventId)!.set(
        hold.placeIds,
        untilMs ? { state: "held", owner, untilMs: keptUntilMs(hold, untilMs) } : { state: "sold", owner },
      );
      hold.orderId = owner;
    }
    drafts.set(order.id, { order, events: own, terms, spendings });
    return { order, created: true };
  }

  const results: (Placed | Refusal)[] = [];
  for (const [index, request] of requests.entries()) {
    results.push(await orRefusal(() => place(request, numbers[index].number)));
  }
  await Promise.all([
    ...[...places.values()].map((locked) => locked.save(services.inventory)),
    saveOrders(tx, services, [...drafts.values()]),
  ]);
  return results;
}

export function checkEvents(
  events: Event[],
  items: BasketItem[],
  { channel }: Pick<OrderRequest, "channel">,
  now: Date,
): void {
  const mixed = whyMixed(events);
  if (mixed) throw mixed;
  for (const event of events) {
    if (event.status === "cancelled" || event.status === "draft") throw notOnSale(event.status);
    if (channel === "box_office") continue;
    if (eventEnd(event) <= now) throw notOnSale("closed");
    // Each hold was within the limit, but two of one event may not be.
    const sizes = items.filter((item) => item.event === event).map(({ hold }) => hold.placeIds.length);
    if (sizes.length > 1 && sum(sizes) > event.maxPerOrder) throw tooManySeats(event.maxPerOrder);
  }
}

/** Nobody pays a total that they have not seen, or in a currency that they have not. */
function isAsSeen({ expectedTotal }: OrderRequest, { items, total, currency }: PricedBasket): boolean {
  if (items.some(({ hold }) => (hold.currency ?? currency) !== currency)) return false;
  if (expectedTotal !== undefined) return expectedTotal === total;
  return items.every((item) => standardTotal(item) === item.hold.quotedTotal);
}

/** The refusal shows the new total, and a second try accepts it. */
async function noteNewTotal(
  tx: Tx,
  { expectedTotal }: OrderRequest,
  { items, total, currency }: PricedBasket,
): Promise<Refusal> {
  for (const item of items) {
    const seen = expectedTotal === undefined ? standardTotal(item) : item.hold.quotedTotal;
    await tx`update holds set quoted_total = ${seen}, currency = ${currency} where id = ${item.hold.id}`;
  }
  const text = msg("The total is now {total}. Please check it and confirm again.", {
    total: money(total, currency),
  });
  return new Refusal("conflict", "total_changed", text, { total, currency });
}

function standardTotal({ event, hall, hold }: BasketItem): number {
  return quote(event, hold.placeIds.map((id) => hall.place(id))).total;
}

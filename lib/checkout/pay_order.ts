import { type Event, eventEnd } from "@/lib/events/event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { findTrade, settleExchange } from "@/lib/exchanges/settle_exchange.ts";
import { addOnIdsOf, lockShelf, shortagesOf, soldOut } from "@/lib/extras/add_on_stock.ts";
import { planSpendingAgain, takeSpending } from "@/lib/gift_cards/spend.ts";
import { duesOf, totalOf } from "@/lib/ledger/balances.ts";
import type { Funds } from "@/lib/ledger/entry.ts";
import { isExtra, NO_EVENT } from "@/lib/ledger/line.ts";
import { type Money, receive } from "@/lib/ledger/payment.ts";
import { revalue, voidExtras } from "@/lib/ledger/post.ts";
import { sharesOn } from "@/lib/ledger/shares.ts";
import { hasLapsed } from "@/lib/orders/booking.ts";
import { confirmOrders, keepSeats, notUnpaid, seatsGone } from "@/lib/orders/confirm_order.ts";
import {
  isUnpaid,
  ofEvents,
  type Order,
  wantedEvents,
  wantedLines,
  wantedTickets,
} from "@/lib/orders/order.ts";
import type { OpenOrder } from "@/lib/orders/read_order.ts";
import { touchOrder } from "@/lib/orders/void_tickets.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { takePromoUses } from "@/lib/pricing/promo_counts.ts";
import { cancelOrder } from "@/lib/refunds/cancel_order.ts";
import { returnFunds } from "@/lib/refunds/return_money.ts";

const OVERPAID = { reason: "overpaid", outOf: "owed" } as const;

/**
 * Money has come for an unpaid order, by whatever method. Once nothing is due the order is paid, and one that
 * has ended takes its seats, its promo uses and what gift cards paid again if it can. A night that can no longer be had is dropped,
 * and what is then too much goes back. After a refusal the transaction must roll back.
 */
export async function payOrder(
  tx: Tx,
  services: PaymentServices,
  open: OpenOrder,
  money: Money,
): Promise<void> {
  const { order, part } = open;
  // Going live may have taken the last night that a test order still stood for, or a move its last seat.
  const isEmpty = order.eventId !== NO_EVENT && wantedTickets(order).length === 0;
  if (!isUnpaid(order) || isEmpty) throw notUnpaid();
  const revived = order.status === "cancelled";
  if (await dropLostNights(tx, services, open, money)) {
    return await returnFunds(tx, services, order, await receive(tx, order, money, []), OVERPAID);
  }
  const wanted = wantedEvents(order);
  if (revived) await revalue(tx, wantedLines(order), "as sold");
  const lines = ofEvents(wantedLines(order), part.eventIds);

  const lacking = totalOf(duesOf(order, order.lines)) - order.credit - money.amount;
  // A provider was asked only for what gift cards had left to pay, and they had theirs back when the order ended.
  const spendings = revived && money.providerRef ? await planSpendingAgain(tx, order, lacking) : [];
  if (totalOf(spendings) < lacking) {
    // A part payment keeps no seats, so it is taken only while they are still the order's.
    if (revived || hasLapsed(order)) throw notUnpaid();
    await receive(tx, order, money, lines);
    return await touchOrder(tx, order);
  }

  const trade = await findTrade(tx, order.id);
  if (trade && !trade.settled) await settleExchange(tx, services, order, trade);
  if (!await keepSeats(tx, services, order)) throw seatsGone();
  if (revived) await takePromoUses(tx, [{ ...order, parts: ofEvents(order.parts, wanted) }]);
  if (revived) await retakeExtras(tx, order, money);
  const surplus: Funds[] = [];
  for (const spending of spendings) await takeSpending(tx, order.id, spending);
  for (const each of [...spendings, money]) surplus.push(...await receive(tx, order, each, lines));
  await confirmOrders(tx, services, [{ order, method: money.method, data: trade && { reason: "exchange" } }]);
  await returnFunds(tx, services, order, surplus, OVERPAID);
}

/** An add-on that has sold out meanwhile is dropped, if its price can go back by itself. */
async function retakeExtras(tx: Tx, order: Order, { providerRef }: Money): Promise<void> {
  const extras = wantedLines(order).filter(isExtra);
  const shortages = shortagesOf(await lockShelf(tx, addOnIdsOf(extras), order.eventIds), extras);
  const lost = shortages.flatMap(({ lines, left }) => lines.slice(left));
  if (lost.length > 0 && (!providerRef || sharesOn(order, lost).length > 0)) throw soldOut(shortages[0]);
  await voidExtras(tx, extras.filter((line) => !lost.includes(line)), null);
  await voidExtras(tx, lost, "dropped");
  await revalue(tx, lost, "nothing");
}

/** Refuses if none is left. True if what is left needed no more money, and so has been confirmed. */
async function dropLostNights(
  tx: Tx,
  services: PaymentServices,
  { order, events }: OpenOrder,
  { providerRef }: Money,
): Promise<boolean> {
  // Staff may still record money for a night that is over. A buyer is charged only for one that they had tickets to.
  const isLost = (event: Event): boolean =>
    event.status === "cancelled" || (!!providerRef && !order.issuedAt && eventEnd(event) < new Date());
  const wanted = wantedEvents(order).map((id) => events.get(id)!);
  const lost = wanted.filter(isLost);
  if (lost.length === 0) return false;
  // Only a provider's money can be sent back by itself.
  if (lost.length === wanted.length || !providerRef) {
    throw notOnSale(lost[0].status === "cancelled" ? "cancelled" : "closed");
  }
  const ids = lost.map(({ id }) => id);
  if (order.status === "pending") {
    await cancelOrder(
      tx,
      services,
      order,
      lost[0].status === "cancelled" ? "event_cancelled" : "expired",
      ids,
    );
    return totalOf(duesOf(order, order.lines)) === 0;
  }
  for (const part of ofEvents(order.parts, ids)) part.status = "dropped";
  await tx`update order_parts set status = 'dropped' where order_id = ${order.id} and event_id = any(${ids}::int[])`;
  return false;
}

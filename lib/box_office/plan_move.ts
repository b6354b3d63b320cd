import { checkStaying, type Night } from "@/lib/changes/rules.ts";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import { movedConcessions, movedPrices } from "@/lib/checkout/moved_prices.ts";
import { priceWith } from "@/lib/checkout/price_basket.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { creditFor } from "@/lib/exchanges/trade.ts";
import { msg } from "@/lib/i18n/message.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { linesOfTickets } from "@/lib/ledger/line.ts";
import { sharesOn } from "@/lib/ledger/shares.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { isUnpaid, liveTickets, type Order, type OrderTicket } from "@/lib/orders/order.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { checkSize } from "./move_seats.ts";
import { requireOpenBooking, unusedTickets } from "./open_booking.ts";

/** What a move comes to before anything is waived. */
export interface MovePlan {
  /** What the old tickets are worth. */
  worth: number;
  /** How much of that has been paid. */
  paid: number;
  /** What the new ones cost. */
  total: number;
}

/** Those that go when staff move all of an order. */
export function movable(order: Order): OrderTicket[] {
  if (isUnpaid(order) && !isOpenBooking(order)) return [];
  return liveTickets(order).filter(({ admittedAt, holderKey }) => !admittedAt && !holderKey);
}

/** The named tickets of a night, if staff can move them. The rules that bind buyers do not bind staff. */
export function ticketsToMove(night: Night, ids: string[]): OrderTicket[] {
  const { order, event } = night;
  if (event.status === "cancelled") throw notOnSale(event.status);
  if (isUnpaid(order)) requireOpenBooking(order);
  if (night.disputed) {
    throw new Refusal("conflict", "order_disputed", msg("The payment for this order is disputed."));
  }
  const tickets = unusedTickets(order, ids);
  for (const ticket of tickets) {
    checkStaying(night, ticket);
    if (!ticket.holderKey) continue;
    const text = msg("The ticket for {place} belongs to a friend of the buyer, so leave it out.", {
      place: placeName(ticket),
    });
    throw new Refusal("conflict", "ticket_not_valid", text);
  }
  return tickets;
}

export function planMove({ order }: Night, tickets: OrderTicket[], item: BasketItem): MovePlan {
  checkSize(tickets, item.hold.placeIds.length);
  const listed = priceWith([], [item], { concessions: movedConcessions(item, tickets) });
  return {
    worth: creditFor(tickets),
    paid: totalOf(sharesOn(order, linesOfTickets(order, tickets))),
    total: movedPrices(listed, order, tickets).total,
  };
}

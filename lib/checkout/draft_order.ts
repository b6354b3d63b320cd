import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { newId } from "@/lib/platform/ids.ts";
import type { QuoteLine } from "@/lib/pricing/quote.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { PriceChoices, PricedBasket } from "./price_basket.ts";
import { referenceOf } from "@/lib/orders/reference.ts";

/** Paid at once, or pending until `payBy`. */
export interface Terms {
  provider: string;
  payBy?: Date;
}

export interface OrderRequest extends PriceChoices {
  /** From `newId`, made once, so that a transaction that runs again knows its own order. */
  orderId: string;
  holdId: string;
  name: string;
  email: string;
  channel: Order["channel"];
  /** The total that the buyer saw. By default, the hold's total at standard prices must still be right. */
  expectedTotal?: number;
  /** Called inside the transaction, with the event as it is then. It may throw a refusal. */
  terms(event: Event, total: number, now: Date): Terms;
}

export interface Draft {
  request: OrderRequest;
  event: Event;
  hold: Hold;
  priced: PricedBasket;
  terms: Terms;
  number: number;
  now: Date;
}

/** The rows of a new order, not yet saved. */
export function draftOrder({ request, event, hold, priced, terms, number, now }: Draft): Order {
  const paid = !terms.payBy;
  const order = { id: request.orderId, eventId: event.id };
  return {
    id: order.id,
    eventId: event.id,
    number,
    reference: referenceOf(number),
    holdId: hold.id,
    status: paid ? "paid" : "pending",
    channel: request.channel,
    provider: terms.provider,
    testMode: event.testMode,
    name: request.name,
    email: request.email,
    currency: event.currency,
    taxPercent: event.taxPercent,
    total: priced.total,
    refunded: 0,
    owed: 0,
    promoId: priced.promo?.id ?? null,
    promoTickets: priced.promoTickets,
    unpaidClient: paid && priced.total > 0 ? null : hold.client,
    payBy: terms.payBy ?? null,
    paymentUrl: null,
    receiptNumber: null,
    flag: null,
    createdAt: now,
    paidAt: paid ? now : null,
    version: 1,
    tickets: priced.lines.map((line) => draftTicket(order, line, paid ? "valid" : "pending"))
      .sort((a, b) => a.placeId - b.placeId),
  };
}

function draftTicket(
  order: { id: string; eventId: number },
  { place, priceName, price, discount, fee }: QuoteLine,
  status: Ticket["status"],
): Ticket {
  return {
    id: newId(order.eventId),
    eventId: order.eventId,
    orderId: order.id,
    placeId: place.id,
    section: place.section,
    row: place.row,
    number: place.number,
    category: place.category,
    priceName,
    price,
    discount,
    fee,
    refunded: 0,
    status,
    voidReason: null,
    replaces: null,
    holderKey: null,
    holderName: null,
    holderEmail: null,
    admittedAt: null,
  };
}

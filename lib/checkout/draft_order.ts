import type { Event } from "@/lib/events/event.ts";
import { assembleOrder, type Order, type Part } from "@/lib/orders/order.ts";
import { referenceOf } from "@/lib/orders/reference.ts";
import type { Terms } from "@/lib/payments/choices.ts";
import { newId } from "@/lib/platform/ids.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { PriceChoices, PricedBasket } from "./price_basket.ts";
import { byNight } from "./season_items.ts";

export interface OrderRequest extends PriceChoices {
  /** From `newId`, made once, so that a transaction that runs again knows its own order. */
  orderId: string;
  /** Each once. */
  holdIds: string[];
  name: string;
  email: string;
  phone?: string;
  note?: string;
  billing?: Order["billing"];
  newsWording?: string;
  language: string;
  channel: Order["channel"];
  /** The total that the buyer saw. By default, each hold's total at standard prices must still be right. */
  expectedTotal?: number;
  /** The most that an exchange brings towards it. */
  credit?: number;
  /** For staff who move a booking: what it had off its prices goes with it. */
  reprice?(priced: PricedBasket): PricedBasket;
  /** Called inside the transaction, with the events as they are then. It may throw a refusal. */
  terms(events: Event[], due: number, now: Date): Terms;
}

/** A new order, not yet saved, and the events that it is for. */
export interface Draft {
  order: Order;
  events: Event[];
  terms: Terms;
}

export function creditOf({ credit = 0 }: OrderRequest, { total }: PricedBasket): number {
  return Math.min(credit, total);
}

export function draftOrder(
  request: OrderRequest,
  priced: PricedBasket,
  terms: Terms,
  number: number,
  now: Date,
): Order {
  const { lines, total, currency } = priced;
  const items = byNight(priced.items);
  const { orderId } = request;
  const paid = !terms.payBy;
  const status = paid ? "paid" : "pending";

  const parts = [...Map.groupBy(items, ({ event }) => event.id)].map(([eventId, own]): Part => {
    const applied = priced.promos.find(({ ticketsByEvent }) => ticketsByEvent.has(eventId));

    return {
      orderId,
      eventId,
      number,
      status,
      promoId: applied?.promo.id ?? null,
      promoTickets: applied?.ticketsByEvent.get(eventId) ?? 0,
      unpaidClient: paid && !own.every((item) => item.total === 0)
        ? null
        : own.find(({ hold }) => hold.client)?.hold.client ?? null,
      flag: null,
    };
  });

  const ticketLines = lines.filter((line) => line.kind === "ticket");
  const tickets = items.flatMap(({ seats }) => seats).map(({ place, priceName }, index): Ticket => ({
    id: newId(ticketLines[index].eventId),
    eventId: ticketLines[index].eventId,
    orderId,
    line: ticketLines[index].number,
    placeId: place.id,
    section: place.section,
    row: place.row,
    number: place.number,
    category: place.category,
    priceName,
    status: paid ? "valid" : "pending",
    voidReason: null,
    replaces: null,
    holderKey: null,
    holderName: null,
    holderEmail: null,
    admittedAt: null,
  }));

  return assembleOrder({
    id: orderId,
    eventId: items[0].event.id,
    number,
    reference: referenceOf(number),
    holdIds: items.map(({ hold }) => hold.id),
    status,
    channel: request.channel,
    method: terms.method,
    testMode: items[0].event.testMode,
    name: request.name,
    email: request.email,
    phone: request.phone ?? "",
    note: request.note ?? "",
    billing: request.billing ?? null,
    newsWording: request.newsWording ?? null,
    language: request.language,
    currency,
    total,
    credit: creditOf(request, priced),
    payBy: terms.payBy ?? null,
    dueOn: terms.booking?.dueOn ?? null,
    keep: terms.booking?.keep ?? false,
    keepDeposit: terms.booking?.keepDeposit ?? false,
    issuedAt: null,
    paymentUrl: null,
    createdAt: now,
    paidAt: paid ? now : null,
    version: 1,
  }, { parts, lines, entries: [], tickets });
}

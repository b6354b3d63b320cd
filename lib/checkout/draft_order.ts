import type { Event } from "@/lib/events/event.ts";
import type { CardChoices, Spending } from "@/lib/gift_cards/spend.ts";
import type { Funds } from "@/lib/ledger/entry.ts";
import { NO_EVENT, worthOf } from "@/lib/ledger/line.ts";
import { assembleOrder, type Order, type Part } from "@/lib/orders/order.ts";
import { referenceOf } from "@/lib/orders/reference.ts";
import type { Terms } from "@/lib/payments/choices.ts";
import { newId } from "@/lib/platform/ids.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { PriceChoices, PricedBasket } from "./price_basket.ts";
import type { ExtraChoices } from "./price_extras.ts";
import { byNight } from "./season_items.ts";

export interface OrderRequest extends PriceChoices, CardChoices, ExtraChoices {
  /** From `newId`, made once, so that a transaction that runs again knows its own order. */
  orderId: string;
  /** Each once. */
  holdIds: string[];
  /** For an order with no holds. Any other has the mode of its events. */
  testMode?: boolean;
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
  /** The most that an exchange brings towards its seats. */
  credit?: number;
  /** What paid for the order that an exchange comes from, since some of it may go back in the same transaction. */
  refundable?: Funds[];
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
  /** What gift cards pay of it at once. Its `due` is what is left after them. */
  spendings: Spending[];
}

export function creditOf({ credit, carriedAddOns = [] }: OrderRequest, { total }: PricedBasket): number {
  return credit === undefined ? 0 : Math.min(credit + worthOf(carriedAddOns), total);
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

  if (lines.at(-1)!.eventId === NO_EVENT) {
    const unused = { promoId: null, promoTickets: 0, unpaidClient: null, flag: null };
    parts.push({ orderId, eventId: NO_EVENT, number, status, ...unused });
  }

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
    eventId: lines[0].eventId,
    number,
    reference: referenceOf(number),
    holdIds: items.map(({ hold }) => hold.id),
    status,
    channel: request.channel,
    method: terms.method,
    testMode: items[0]?.event.testMode ?? request.testMode,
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

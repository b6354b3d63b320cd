import { requirePaymentPage } from "@/lib/checkout/start_payment.ts";
import { eventIdOrNull, isExtra, type Line } from "@/lib/ledger/line.ts";
import { lineId } from "@/lib/orders/extra_lines.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Placed } from "@/lib/checkout/place_orders.ts";
import { english } from "@/lib/i18n/english.ts";
import { paymentsOf } from "@/lib/ledger/balances.ts";
import type { OrderTicket } from "@/lib/orders/order.ts";
import { type Event, eventFields } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { buyersTickets, type Order, soldTickets } from "@/lib/orders/order.ts";
import { asTicket, passesOf } from "@/lib/orders/season_passes.ts";
import { listFees, type Quote } from "@/lib/pricing/quote.ts";
import type { TicketCodes } from "@/lib/tickets/codes.ts";
import type { Place } from "@/lib/venues/hall.ts";
import type { EventJson, HoldJson, OrderJson, SeatJson, TicketJson } from "./shapes.ts";

export function eventJson(event: Event): EventJson {
  const { id, showId, venueName, version } = event;
  const imageUrl = event.imageId && `/images/${event.imageId}`;
  return { id, ...eventFields(event), showId, venueName, imageUrl, version };
}

export function seatJson(place: Place, price: number | null, status: SeatJson["status"]): SeatJson {
  const { id, section, row, number, category, x, y, accessible, standing } = place;
  return { id, section, row, number, category, x, y, accessible, standing, price, status };
}

export function holdJson(event: Event, hold: Hold, { lines, total }: Quote, split?: boolean): HoldJson {
  return {
    id: hold.id,
    eventId: event.id,
    expiresAt: isoText(hold.expiresAt),
    currency: event.currency,
    total,
    fees: feesJson(lines),
    seats: lines.map(({ place, price }) => seatJson(place, price, "held")),
    split,
    season: event.season && { slug: event.season.slug, eventIds: event.season.nights.map(({ id }) => id) },
  };
}

export function ticketJson(codes: TicketCodes, ticket: OrderTicket, testMode: boolean): TicketJson {
  const { id, eventId, placeId, section, row, number, priceName, price, status } = ticket;
  // A late payment can still make an unpaid ticket valid, so its code must not get out before.
  const issued = status !== "pending" && ticket.voidReason !== "unpaid" && ticket.voidReason !== "dropped";
  const code = issued ? codes.sign(ticket, testMode) : null;
  const shortCode = issued ? codes.short.of(id) : null;
  const checkedInAt = ticket.admittedAt?.toISOString() ?? null;
  return {
    id,
    eventId,
    seatId: placeId,
    section,
    row,
    number,
    priceName,
    price,
    status,
    code,
    shortCode,
    checkedInAt,
  };
}

/** As the buyer sees it: a ticket given to a friend shows only as the void one that it replaced. */
export function orderJson(codes: TicketCodes, order: Order): OrderJson {
  const { id, reference, eventId, status, name, email, testMode, currency, total, refunded } = order;
  const pending = status === "pending";
  return {
    id,
    reference,
    eventId: eventIdOrNull(eventId),
    status,
    name,
    email,
    phone: order.phone,
    billing: order.billing ?? undefined,
    dueOn: order.dueOn ?? undefined,
    payment: order.method,
    testMode,
    currency,
    total,
    fees: feesJson(soldTickets(order)),
    tax: order.tax,
    refunded,
    createdAt: order.createdAt.toISOString(),
    payBy: pending ? order.payBy?.toISOString() : undefined,
    paymentUrl: pending ? order.paymentUrl ?? undefined : undefined,
    due: pending ? order.due : undefined,
    language: order.language,
    lines: order.lines.map((line) => lineJson(order, line)),
    payments: paymentsOf(order),
    passes: order.whole && order.lines.some(({ passId }) => passId) ? passesJson(codes, order) : undefined,
    tickets: buyersTickets(order).map((ticket) => ticketJson(codes, ticket, testMode)),
  };
}

function lineJson(order: Order, line: Line): OrderJson["lines"][number] {
  const { kind, eventId, amount, taxPercent, tax, addOnId, name, voidReason } = line;
  const json = { id: lineId(order, line), kind, eventId: eventIdOrNull(eventId), amount, taxPercent, tax };
  if (!isExtra(line)) return json;
  return { ...json, addOnId: addOnId ?? undefined, name: name ?? undefined, void: !!voidReason };
}

function passesJson(codes: TicketCodes, order: Order): OrderJson["passes"] {
  return passesOf(order).map((pass) => {
    const { id, seasonId, title, tickets, seat: { section, row, number, priceName, price } } = pass;
    const code = tickets.length > 0 ? codes.sign(asTicket(pass), order.testMode) : null;
    return {
      shortCode: code && codes.short.of(id),
      id,
      seasonId,
      title,
      section,
      row,
      number,
      priceName,
      price,
      code,
      ticketIds: tickets.map(({ id }) => id),
    };
  });
}

export async function placedAnswer(services: PaymentServices, { order, created }: Placed): Promise<Response> {
  const json = orderJson(services.codes, await requirePaymentPage(services, order));
  return Response.json(json, { status: created ? 201 : 200 });
}

let lastWritten = { ms: NaN, text: "" };

/** The holds of one batch end at the same moment, and writing a date is a good part of an answer's cost. */
function isoText(at: Date): string {
  if (at.getTime() !== lastWritten.ms) lastWritten = { ms: at.getTime(), text: at.toISOString() };
  return lastWritten.text;
}

/** Programs may compare a fee's name, so it stays English. */
function feesJson(seats: { fee: number }[]): OrderJson["fees"] {
  return listFees(seats).map(({ name, amount }) => ({ name: english(name), amount }));
}

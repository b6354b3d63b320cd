import type { Event } from "@/lib/events/event.ts";
import type { Ownership } from "@/lib/inventory/locked_places.ts";
import { type Line, spreadTax } from "@/lib/ledger/line.ts";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { seatsEndMs } from "@/lib/orders/booking.ts";
import type { OrderRow, Part } from "@/lib/orders/order.ts";
import { referenceOf } from "@/lib/orders/reference.ts";
import { newId } from "@/lib/platform/ids.ts";
import { sum } from "@/lib/platform/money.ts";
import { inZone } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Place } from "@/lib/venues/hall.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { Arrival } from "./plan_import.ts";
import { folded } from "./spelling.ts";

/** Its lines and tickets are in the order of its arrivals. The tickets are pending until they have their places. */
export interface ImportedOrder {
  row: Omit<OrderRow, "billing" | "credit" | "keepDeposit" | "issuedAt" | "paymentUrl" | "version">;
  parts: Part[];
  lines: Line[];
  tickets: Ticket[];
  ownership: Ownership;
}

const NOTE_LENGTH = 500;

export function draftImportedOrder(
  arrivals: Arrival[],
  number: number,
  language: string,
  now: Date,
): ImportedOrder {
  const [{ booked, night: { event } }] = arrivals;
  const orderId = newId(event.id);
  const given = (field: "name" | "email" | "phone"): string =>
    arrivals.find((each) => each.booked[field])?.booked[field] ?? "";
  const lines = arrivals.map((arrival, index) => lineOf(arrival, orderId, index + 1));
  spreadTax(lines);
  const tickets = arrivals.map((arrival, index) => ticketOf(arrival, lines[index], now));
  const total = sum(lines.map(({ amount }) => amount));
  const due = booked.status === "unpaid" && total > 0 ? dueAt(event, now) : null;
  const status = due ? "pending" : "paid";
  const guests = arrivals.flatMap(({ booked: { holder } }, index) =>
    holder && holder !== given("name") ? [`${shortPlaceLabel(tickets[index])}: ${holder}`] : []
  );
  return {
    row: {
      id: orderId,
      eventId: event.id,
      number,
      reference: referenceOf(number),
      importedAs: booked.order,
      holdIds: [],
      status,
      // Money that has yet to come is taken in Usher, and gets a receipt as any booking's does.
      channel: due ? "box_office" : "import",
      method: due ? "collection" : total > 0 ? ELSEWHERE : "free",
      testMode: event.testMode,
      name: given("name"),
      email: given("email"),
      phone: given("phone"),
      note: guests.join("\n").slice(0, NOTE_LENGTH).toWellFormed(),
      language,
      currency: event.currency,
      total,
      payBy: due?.payBy ?? null,
      dueOn: due?.dueOn ?? null,
      keep: due !== null,
      createdAt: now,
      paidAt: due ? null : now,
    },
    parts: [...new Set(lines.map(({ eventId }) => eventId))].map((eventId) => (
      { orderId, eventId, number, status, promoId: null, promoTickets: 0, unpaidClient: null, flag: null }
    )),
    lines,
    tickets: due ? tickets.map((ticket) => ({ ...ticket, admittedAt: null })) : tickets,
    ownership: due
      ? { state: "held", owner: orderId, untilMs: seatsEndMs({ keep: true, payBy: due.payBy }) }
      : { state: "sold", owner: orderId },
  };
}

/** The day of the performance, or today if that has passed. */
function dueAt({ startsAt, timeZone }: Event, now: Date): { dueOn: string; payBy: Date } {
  const day = inZone(startsAt > now ? startsAt : now, timeZone).toPlainDate();
  const end = day.add({ days: 1 }).toZonedDateTime(timeZone);
  return { dueOn: day.toString(), payBy: new Date(end.epochMilliseconds) };
}

function lineOf({ booked, night: { event } }: Arrival, orderId: string, number: number): Line {
  const amount = booked.price ?? 0;
  return {
    orderId,
    number,
    eventId: event.id,
    kind: "ticket",
    parent: null,
    amount,
    discount: 0,
    taxPercent: event.taxPercent,
    tax: 0,
    worth: amount,
    rules: null,
  };
}

function ticketOf({ booked, placeId, night: { event, stock } }: Arrival, line: Line, now: Date): Ticket {
  const place = stock.hall.place(placeId);
  const { section, row, number, category } = place;
  return {
    id: newId(event.id),
    eventId: event.id,
    orderId: line.orderId,
    line: line.number,
    ...{ placeId, section, row, number, category },
    priceName: priceNameOf(event, place, booked.type),
    status: "pending",
    voidReason: null,
    replaces: null,
    holderKey: null,
    holderName: null,
    holderEmail: null,
    admittedAt: booked.admitted ? (event.startsAt < now ? event.startsAt : now) : null,
  };
}

/** A type that only repeats where the place is, is its standard price. One that the event lacks names itself. */
function priceNameOf({ prices }: Event, { category, section }: Place, type: string): string {
  if (!type) return "";
  const wanted = folded(type);
  const own = prices.find(({ name }) => name && folded(name) === wanted)?.name;
  return own ?? (folded(category) === wanted || folded(section) === wanted ? "" : type);
}

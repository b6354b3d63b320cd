import type { AddOnSold } from "@/lib/extras/add_on_sales.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Database } from "@/lib/platform/database.ts";
import { amountToText } from "@/lib/platform/money.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { type Cell, type Columns, csvStream, type Dialect } from "./csv.ts";
import { type EventSales, listEventSales } from "./event_sales.ts";
import { type CategorySold, getReport, type Report } from "./report.ts";
import type { Book, Scope } from "./scope.ts";
import { type ListedTicket, listTickets } from "./ticket_list.ts";
import type { Period } from "./timeline.ts";

type Csv = Promise<ReadableStream<Uint8Array>>;

/** Small enough that formatting one does not keep other requests waiting. */
const ROWS_A_PAGE = 500;

export function ticketsCsv({ sql }: Database, event: Event, dialect: Dialect): Csv {
  const columns: Columns<ListedTicket> = {
    order: (ticket) => ticket.reference,
    name: (ticket) => ticket.name,
    email: (ticket) => ticket.email,
    seat: shortPlaceLabel,
    price: (ticket) => money(ticket.price, ticket),
    status: (ticket) => ticket.status,
    "check-in": (ticket) => ticket.admittedAt ? clock(ticket.admittedAt, event) : "",
    category: (ticket) => ticket.category,
    concession: (ticket) => ticket.priceName,
    fee: (ticket) => money(ticket.fee, ticket),
    revenue: (ticket) => money(ticket.revenue, ticket),
    "void reason": (ticket) => ticket.status === "void" ? ticket.voidReason ?? "" : "",
    ...bookColumns((ticket: ListedTicket) => ticket),
  };
  return csvStream(columns, (after) => listTickets(sql, event.id, after, ROWS_A_PAGE), dialect);
}

export function eventsCsv({ sql }: Database, scope: Scope, dialect: Dialect): Csv {
  const columns: Columns<EventSales> = {
    event: (event) => event.title,
    venue: (event) => event.venueName,
    start: (event) => clock(event.startsAt, event),
    status: (event) => event.status,
    places: (event) => event.capacity,
    tickets: (event) => event.tickets,
    "checked in": (event) => event.checkedIn,
    revenue: (event) => money(event.revenue, event),
    fees: (event) => money(event.fees, event),
    ...bookColumns(() => scope),
  };
  return csvStream(columns, (after) => listEventSales(sql, scope, after, ROWS_A_PAGE), dialect);
}

/** The part of a report that `file` names: sales.csv, revenue.csv or add-ons.csv. */
export async function figuresCsv(db: Database, scope: Scope, file: string, dialect: Dialect): Csv {
  const write = new Map([["sales.csv", salesCsv], ["revenue.csv", revenueCsv], ["add-ons.csv", addOnsCsv]])
    .get(file);
  if (!write) throw notFound(msg("There is no such report."));
  return await write(await getReport(db, scope), dialect);
}

function addOnsCsv(report: Report, dialect: Dialect): Csv {
  const columns: Columns<AddOnSold> = {
    "add-on": (line) => line.name,
    "tax percent": (line) => line.taxPercent,
    count: (line) => line.count,
    revenue: (line) => money(line.revenue, report),
    tax: (line) => money(line.tax, report),
    ...bookColumns(() => report),
  };
  return csvStream(columns, () => Promise.resolve({ items: report.addOns, next: null }), dialect);
}

function revenueCsv(report: Report, dialect: Dialect): Csv {
  const columns: Columns<CategorySold> = {
    category: (line) => line.category,
    "tax percent": (line) => line.taxPercent,
    tickets: (line) => line.tickets,
    "checked in": (line) => line.checkedIn,
    revenue: (line) => money(line.revenue, report),
    fees: (line) => money(line.fees, report),
    tax: (line) => money(line.tax, report),
    "without tax": (line) => money(line.revenue - line.tax, report),
    ...bookColumns(() => report),
  };
  return csvStream(columns, () => Promise.resolve({ items: report.categories, next: null }), dialect);
}

function salesCsv(report: Report, dialect: Dialect): Csv {
  const columns: Columns<Period> = {
    [`${report.sales.step} from`]: (period: Period) => period.start.replace("T", " "),
    tickets: (period) => period.tickets,
    revenue: (period) => money(period.amount, report),
    ...bookColumns(() => report),
  };
  return csvStream(columns, () => Promise.resolve({ items: report.sales.periods, next: null }), dialect);
}

function bookColumns<Item>(bookOf: (item: Item) => Book): Columns<Item> {
  return {
    currency: (item) => bookOf(item).currency,
    mode: (item) => bookOf(item).testMode ? "test" : "live",
  };
}

function money(amount: number, { currency }: Book): Cell {
  return { decimal: amountToText(amount, currency) };
}

/** Venue time, in the form that spreadsheets read as a date. */
function clock(at: Date, { timeZone }: Event): string {
  return toLocalText(at, timeZone).replace("T", " ");
}

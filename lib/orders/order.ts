import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { duesOf, owedOf, refundedOf, totalOf } from "@/lib/ledger/balances.ts";
import { keptOf } from "@/lib/ledger/deposits.ts";
import type { Entry } from "@/lib/ledger/entry.ts";
import { isExtra, type Line, linesOfTickets, NO_EVENT, priceOf, worthOf } from "@/lib/ledger/line.ts";
import { sharesOn } from "@/lib/ledger/shares.ts";
import { sum } from "@/lib/platform/money.ts";
import type { TicketCodes } from "@/lib/tickets/codes.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Billing } from "./booking.ts";
import type { Flag } from "./flags.ts";

export interface OrderServices extends InventoryServices {
  codes: TicketCodes;
}

export type OrderStatus = "pending" | "paid" | "cancelled" | "refunded";

/** A row of `orders`. */
export interface OrderRow {
  id: string;
  /** That of its first hold, or `NO_EVENT` if it has none. */
  eventId: number;
  number: number;
  reference: string;
  holdIds: string[];
  status: OrderStatus;
  channel: "web" | "box_office" | "import";
  /** An imported order's number in the system that it came from. */
  importedAs?: string | null;
  /** The way of paying that was chosen, and once it is paid, the one that paid last. */
  method: string;
  testMode: boolean;
  name: string;
  email: string;
  phone: string;
  /** For staff alone: never show it to the buyer. */
  note: string;
  billing: Billing | null;
  /** The words beside the box for news, if the buyer ticked it. */
  newsWording?: string | null;
  language: string;
  currency: string;
  /** As sold. */
  total: number;
  /** What an exchange brings once the rest is paid. */
  credit: number;
  payBy: Date | null;
  /** A booking's last day to pay, such as 2031-02-14, which ends at `payBy`. Null for any other order. */
  dueOn: string | null;
  /** Its seats stay its own past `payBy`, until it is paid or staff end it. */
  keep: boolean;
  /** If it ends unpaid, what has been paid does not go back. */
  keepDeposit: boolean;
  /** When staff made its tickets valid without waiting for the money. */
  issuedAt: Date | null;
  paymentUrl: string | null;
  createdAt: Date;
  paidAt: Date | null;
  version: number;
}

/** A row of `order_parts`: what an order has of one event, or of `NO_EVENT`. */
export interface Part {
  orderId: string;
  eventId: number;
  number: number;
  /** "dropped": it ended unpaid while the rest of the order went on. */
  status: OrderStatus | "dropped";
  promoId: number | null;
  promoTickets: number;
  unpaidClient: string | null;
  flag: Flag | null;
}

/** A ticket with the figures of its line and its fee's. */
export interface OrderTicket extends Ticket {
  /** After the discount, and without the fee. */
  price: number;
  discount: number;
  fee: number;
  /** What remains of its price and fee. Nothing, once it is void. */
  worth: number;
}

export interface OrderContents {
  parts: Part[];
  lines: Line[];
  entries: Entry[];
  tickets: Ticket[];
}

/** An order, or with `whole` false only what it has of some events. Its figures are as of its reading. */
export interface Order extends OrderRow, OrderContents {
  whole: boolean;
  /** Of its parts, in the order of its holds, and then any `NO_EVENT`. Parts and tickets come in that order too. */
  eventIds: number[];
  tickets: OrderTicket[];
  tax: number;
  refunded: number;
  /** What should have gone back to the buyer and has not, apart from refunds that wait to be handed back. */
  owed: number;
  /** What the buyer has had back beyond what they paid. */
  overpaid: number;
  /** What must still be paid for it to become paid. */
  due: number;
  flag: Flag | null;
}

export function assembleOrder(row: OrderRow, contents: OrderContents, whole = true): Order {
  const { lines, entries } = contents;
  const eventIds = [...new Set(lines.map((line) => line.eventId))];
  const byEvent = (a: { eventId: number }, b: { eventId: number }): number =>
    eventIds.indexOf(a.eventId) - eventIds.indexOf(b.eventId);
  const parts = contents.parts.toSorted(byEvent);
  const linesOfTicket = Map.groupBy(lines, (line) => line.parent ?? line.number);
  return {
    ...row,
    whole,
    eventIds,
    parts,
    lines,
    entries,
    tickets: contents.tickets.map((ticket) => withFigures(ticket, linesOfTicket.get(ticket.line) ?? []))
      .sort((a, b) => byEvent(a, b) || a.placeId - b.placeId),
    tax: sum(lines.map((line) => line.tax)),
    refunded: refundedOf(contents),
    ...owedOf(contents),
    due: isUnpaid(row) ? dueOf(row, contents) : 0,
    flag: parts.find((part) => part.flag)?.flag ?? null,
  };
}

function withFigures(ticket: Ticket, [own, fee]: (Line | undefined)[]): OrderTicket {
  const worth = ticket.status === "void" ? 0 : (own?.worth ?? 0) + (fee?.worth ?? 0);
  return { ...ticket, price: own?.amount ?? 0, discount: own?.discount ?? 0, fee: fee?.amount ?? 0, worth };
}

/** The lines of one that has ended are worth nothing, until it is paid after all. */
function dueOf({ credit, status }: OrderRow, contents: OrderContents): number {
  if (status === "pending") {
    return worthOf(contents.lines) - credit - sum(contents.entries.map(({ share }) => share));
  }
  const asSold = wantedLines(contents).map((line) => ({ ...line, worth: priceOf(line) }));
  return totalOf(duesOf(contents, asSold)) - credit;
}

/** Why a ticket of an unpaid order may be void for good: no payment brings it back. */
export const GIVEN_UP = ["dropped", "exchanged", "reseated"];

/** The tickets that an unpaid order still stands for. */
export function wantedTickets<Item extends Ticket>(order: { parts: Part[]; tickets: Item[] }): Item[] {
  return ofEvents(order.tickets, wantedEvents(order)).filter(({ voidReason }) =>
    !GIVEN_UP.includes(voidReason ?? "")
  );
}

export function wantedLines(order: OrderContents): Line[] {
  const extras = ofEvents(order.lines.filter(isExtra), wantedParts(order));
  return [
    ...linesOfTickets(order, wantedTickets(order)),
    ...extras.filter(({ voidReason }) => !GIVEN_UP.includes(voidReason ?? "")),
  ];
}

/** What has been paid towards the seats that a pending order still stands for. */
export function depositOf(order: Order): number {
  return totalOf(sharesOn(order, wantedLines(order)));
}

/** A booking that ended because staff moved the last of its seats to another order. */
export function hasMoved({ status, tickets }: Order): boolean {
  const endedAs = (reason: string): boolean => tickets.some(({ voidReason }) => voidReason === reason);
  return status === "cancelled" && endedAs("exchanged") && !endedAs("unpaid");
}

/** What the seats that left a booking unpaid were to cost, on the nights that it still stands for. */
export function droppedOf(order: Order): number {
  const left = ofEvents(order.tickets, wantedEvents(order)).filter(({ voidReason }) =>
    voidReason === "dropped" || (voidReason === "exchanged" && isUnpaid(order))
  );
  const extras = ofEvents(order.lines, wantedParts(order)).filter(({ voidReason }) =>
    voidReason === "dropped"
  );
  return totalOf([...linesOfTickets(order, left), ...extras]) -
    (left.length && sum(wantedLines(order).map(({ offer }) => offer?.lost ?? 0)));
}

/** Those that are valid, or will be once the order is paid. */
export function liveTickets(order: Order): OrderTicket[] {
  return order.tickets.filter((ticket) => ticket.status !== "void");
}

/** The events that the order still stands for. */
export function wantedEvents(order: Pick<OrderContents, "parts">): number[] {
  return realEvents(wantedParts(order));
}

export function realEvents(eventIds: number[]): number[] {
  return eventIds.filter((id) => id !== NO_EVENT);
}

/** The event ids of the parts that the order still stands for, `NO_EVENT` among them. */
export function wantedParts({ parts }: Pick<OrderContents, "parts">): number[] {
  return parts.filter((part) => part.status !== "dropped").map((part) => part.eventId);
}

export function ofEvents<Item extends { eventId: number }>(items: Item[], eventIds: number[]): Item[] {
  return items.filter((item) => eventIds.includes(item.eventId));
}

/** Pending, or ended without ever having been paid. */
export function isUnpaid({ paidAt, status }: OrderRow): boolean {
  return paidAt === null && (status === "pending" || status === "cancelled");
}

export function validTickets(order: Order): OrderTicket[] {
  return order.tickets.filter((ticket) => ticket.status === "valid");
}

/** The most that can still be refunded: what the seller has kept, and the worth of tickets that are paid for. */
export function refundable(order: Order): number {
  return keptOf(order) + (isUnpaid(order) ? 0 : sum(validTickets(order).map((ticket) => ticket.worth)));
}

/** The tickets that the order's buyer may see and act on: not those transferred to a friend. */
export function buyersTickets(order: Order): OrderTicket[] {
  return order.tickets.filter((ticket) => ticket.holderKey === null);
}

/** The tickets as they were bought, whose prices and fees add up to the total. Later stand-ins are left out. */
export function soldTickets(order: Order): OrderTicket[] {
  return order.tickets.filter((ticket) => ticket.replaces === null);
}

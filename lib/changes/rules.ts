// What a buyer may do with the tickets of an order. Each performance goes by its own rules.
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { type Message, msg, rule } from "@/lib/i18n/message.ts";
import { isDisputed } from "@/lib/ledger/balances.ts";
import { type ChangeRules, linesOfTickets } from "@/lib/ledger/line.ts";
import { namedTickets } from "@/lib/orders/named_tickets.ts";
import { buyersTickets, type Order, type OrderTicket, realEvents } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { eventsOf, openOrder } from "@/lib/orders/read_order.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { type Exchange, listExchanges } from "./exchanges.ts";

export const CHANGES = ["exchange", "return", "transfer"] as const;
export type Change = typeof CHANGES[number];

const POLICIES = { exchange: "allowExchanges", return: "allowReturns", transfer: "allowTransfers" } as const;

const NOT_ALLOWED: Record<Change, Message> = {
  exchange: msg("This event does not allow exchanges."),
  return: msg("This event does not allow returns."),
  transfer: msg("This event does not allow transfers."),
};

export const ticketIdsSchema = z.array(z.string().max(36), rule("Choose at least one ticket."))
  .min(1, rule("Choose at least one ticket.")).max(200);

/** One performance of an order, with all that decides what its buyer may change. */
export interface Night {
  event: Event;
  /** Only this performance's part of it. */
  order: Order;
  disputed: boolean;
  /** Of this performance's tickets. */
  exchanges: Exchange[];
}

/** The soonest first. */
export async function getNights(platform: Platform, order: Order): Promise<Night[]> {
  return await readNights(platform.db.sql, order, await eventsOf(platform, order));
}

/** The locks keep out refunds, scans, other changes and the events' cancellation until `tx` ends. */
export async function openChanges(tx: Tx, id: string): Promise<{ order: Order; nights: Night[] }> {
  const { order, part, events } = await openOrder(tx, id);
  return {
    order,
    nights: await readNights(tx, part, realEvents(part.eventIds).map((eventId) => events.get(eventId)!)),
  };
}

async function readNights(sql: Reader, order: Order, events: Event[]): Promise<Night[]> {
  const exchanges = await listExchanges(sql, order.id);
  return events.map((event) => {
    const part = partOf(order, [event.id]);
    const own = exchanges.filter(({ ticketIds }) => part.tickets.some(({ id }) => ticketIds.includes(id)));
    return { event, order: part, disputed: isDisputed(order), exchanges: own };
  });
}

export function nightOf(nights: Night[], eventId: number): Night {
  return nights.find(({ event }) => event.id === eventId)!;
}

/** The event's rules, and those that came along when its tickets were exchanged from other dates: the stricter. */
export function rulesOf({ event, order }: Pick<Night, "event" | "order">): ChangeRules {
  const all = [event, ...order.lines.flatMap((line) => line.rules ?? [])];
  return {
    allowExchanges: all.every((rules) => rules.allowExchanges),
    allowReturns: all.every((rules) => rules.allowReturns),
    allowTransfers: all.every((rules) => rules.allowTransfers),
    changeDeadlineHours: Math.max(...all.map((rules) => rules.changeDeadlineHours)),
  };
}

export function changeDeadline(night: Night): Date {
  return new Date(night.event.startsAt.getTime() - rulesOf(night).changeDeadlineHours * 3_600_000);
}

/** Why no ticket of the night can be changed in this way now, or null. */
export function whyNot(night: Night, change: Change): Refusal | null {
  if (rulesOf(night)[POLICIES[change]]) return whyFrozen(night, changeDeadline(night));
  const text = night.event[POLICIES[change]]
    ? msg("These tickets were first bought for a date that does not allow this.")
    : NOT_ALLOWED[change];
  return refuse("change_not_allowed", text);
}

/** What rules out every kind of change, whatever the event's policy. */
export function whyFrozen({ event, order, disputed }: Night, deadline: Date): Refusal | null {
  if (event.status === "cancelled") return refuse("event_cancelled", msg("This event has been cancelled."));
  if (order.paidAt === null) return refuse("not_paid", msg("This order has not been paid."));
  if (disputed) {
    return refuse(
      "order_disputed",
      msg("The payment for this order is disputed. Please contact the box office."),
    );
  }
  if (Date.now() < deadline.getTime()) return null;
  return refuse("deadline_passed", msg("It is too close to the performance to change these tickets."));
}

/** The buyer's tickets that are valid, unused and not on their way out in an exchange. */
export function changeableTickets(night: Night): OrderTicket[] {
  return buyersTickets(night.order).filter((ticket) => !whySpent(ticket) && !isLeaving(night, ticket));
}

/** The named tickets, if the buyer may change every one of them in this way now. A friend's counts as unknown. */
export function ticketsToChange(nights: Night[], change: Change, ids: string[]): OrderTicket[] {
  const [first, ...others] = nights.map((night) => whyNot(night, change));
  if (first && others.length === 0) throw first;
  const tickets = namedTickets(nights.flatMap(({ order }) => buyersTickets(order)), ids);
  for (const ticket of tickets) {
    const night = nightOf(nights, ticket.eventId);
    const refusal = whyNot(night, change) ?? whySpent(ticket);
    if (refusal) throw refusal;
    checkStaying(night, ticket);
  }
  return tickets;
}

/** Refuses a ticket that is on its way out in an exchange. */
export function checkStaying(night: Night, ticket: OrderTicket): void {
  if (!isLeaving(night, ticket)) return;
  const place = placeName(ticket);
  throw refuse(
    "exchange_pending",
    msg("An exchange of {place} is waiting for payment. Pay for it or cancel it first.", { place }),
  );
}

/** The tickets that stand for the same lines today as the named ones did, whatever has become of them. */
export function successorsOf(order: Order, ids: string[]): OrderTicket[] {
  const lines = linesOfTickets(order, order.tickets.filter(({ id }) => ids.includes(id))).map(({ number }) =>
    number
  );
  return order.tickets.filter(({ id, line }) =>
    lines.includes(line) && !order.tickets.some(({ replaces }) => replaces === id)
  );
}

export function whySpent(ticket: OrderTicket): Refusal | null {
  const place = placeName(ticket);
  if (ticket.status !== "valid") {
    return refuse("ticket_not_valid", msg("The ticket for {place} is no longer valid.", { place }));
  }
  return ticket.admittedAt &&
    refuse("already_checked_in", msg("The ticket for {place} has been used.", { place }));
}

function isLeaving({ order, exchanges }: Night, ticket: OrderTicket): boolean {
  return exchanges.some(({ waiting, ticketIds }) =>
    waiting && successorsOf(order, ticketIds).some(({ id }) => id === ticket.id)
  );
}

function refuse(code: string, text: Message): Refusal {
  return new Refusal("conflict", code, text);
}

import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { namedTickets } from "@/lib/orders/named_tickets.ts";
import { buyersTickets, getOrder, type Order } from "@/lib/orders/order.ts";
import { lockWithEvent } from "@/lib/payments/payment.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";
import { type Exchange, listExchanges } from "./exchanges.ts";

export const CHANGES = ["exchange", "return", "transfer"] as const;
export type Change = typeof CHANGES[number];

const POLICIES = { exchange: "allowExchanges", return: "allowReturns", transfer: "allowTransfers" } as const;

export const ticketIdsSchema = z.array(z.string().max(36), "Choose at least one ticket.")
  .min(1, "Choose at least one ticket.").max(200);

/** All that decides what a buyer may do with an order. */
export interface Standing {
  event: Event;
  order: Order;
  disputed: boolean;
  exchanges: Exchange[];
}

export async function readStanding(sql: Reader, event: Event, order: Order): Promise<Standing> {
  const [{ disputed }] = await sql<{ disputed: boolean }[]>`
    select coalesce(sum(amount), 0) < 0 as disputed from ledger
    where order_id = ${order.id} and kind in ('dispute', 'dispute_won')`;
  return { event, order, disputed, exchanges: await listExchanges(sql, order.id) };
}

export async function getStanding(platform: Platform, orderId: string): Promise<Standing> {
  const order = await getOrder(platform.db, orderId);
  return await readStanding(platform.db.sql, await getEventById(platform, order.eventId), order);
}

/** The locks keep out refunds, scans, other changes and the event's cancellation until `tx` ends. */
export async function lockStanding(tx: Tx, orderId: string): Promise<Standing> {
  const { event, order } = await lockWithEvent(tx, orderId);
  return await readStanding(tx, event, order);
}

export function changeDeadline({ startsAt, changeDeadlineHours }: Event): Date {
  return new Date(startsAt.getTime() - changeDeadlineHours * 3_600_000);
}

/** Why no ticket of the order can be changed in this way now, or null. */
export function whyNot(standing: Standing, change: Change): Refusal | null {
  const { event } = standing;
  if (!event[POLICIES[change]]) {
    return new Refusal("conflict", "change_not_allowed", `This event does not allow ${change}s.`);
  }
  return whyFrozen(standing, changeDeadline(event));
}

/** What rules out every kind of change, whatever the event's policy. */
export function whyFrozen({ event, order, disputed }: Standing, deadline: Date): Refusal | null {
  const refuse = (code: string, message: string): Refusal => new Refusal("conflict", code, message);
  if (event.status === "cancelled") return refuse("event_cancelled", "This event has been cancelled.");
  if (order.paidAt === null) return refuse("not_paid", "This order has not been paid.");
  if (disputed) {
    return refuse("order_disputed", "The payment for this order is disputed. Please contact the box office.");
  }
  if (Date.now() < deadline.getTime()) return null;
  return refuse("deadline_passed", "It is too close to the performance to change these tickets.");
}

/** The buyer's tickets that are valid, unused and not on their way out in an exchange. */
export function changeableTickets(standing: Standing): Ticket[] {
  return buyersTickets(standing.order).filter((ticket) => !whySpent(ticket) && !isLeaving(standing, ticket));
}

/** The named tickets, if the buyer may change every one of them in this way now. */
export function ticketsToChange(standing: Standing, change: Change, ids: string[]): Ticket[] {
  const refusal = whyNot(standing, change);
  if (refusal) throw refusal;
  const tickets = usableTickets(standing.order, ids);
  const leaving = tickets.find((ticket) => isLeaving(standing, ticket));
  if (!leaving) return tickets;
  const message = `An exchange of ${
    placeLabel(leaving)
  } is waiting for payment. Pay for it or cancel it first.`;
  throw new Refusal("conflict", "exchange_pending", message);
}

/** The named tickets, if all are the buyer's, valid and unused. One given to a friend counts as unknown. */
export function usableTickets(order: Order, ids: string[]): Ticket[] {
  const tickets = namedTickets(buyersTickets(order), ids);
  const refusal = tickets.map(whySpent).find(Boolean);
  if (refusal) throw refusal;
  return tickets;
}

function whySpent(ticket: Ticket): Refusal | null {
  const subject = `The ticket for ${placeLabel(ticket)}`;
  if (ticket.status !== "valid") {
    return new Refusal("conflict", "ticket_not_valid", `${subject} is no longer valid.`);
  }
  return ticket.admittedAt && new Refusal("conflict", "already_checked_in", `${subject} has been used.`);
}

function isLeaving({ exchanges }: Standing, ticket: Ticket): boolean {
  return exchanges.some(({ waiting, ticketIds }) => waiting && ticketIds.includes(ticket.id));
}

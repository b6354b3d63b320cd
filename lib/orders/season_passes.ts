import type { Event } from "@/lib/events/event.ts";
import { seasonEvent } from "@/lib/events/season_event.ts";
import { PASS_EVENT } from "@/lib/tickets/codes.ts";
import type { Line } from "@/lib/ledger/line.ts";
import { buyersTickets, type Order, type OrderTicket, soldTickets } from "./order.ts";

/** One seat of a season, as an order has it. */
export interface SeasonPass {
  id: string;
  seasonId: number;
  title: string;
  /** One for each night, as they were bought. */
  sold: OrderTicket[];
  /** Those that it admits with: valid, and still the subscriber's. */
  tickets: OrderTicket[];
  /** A ticket that shows its seat, with the price of all its nights. */
  seat: OrderTicket;
}

export function passesOf(order: Order): SeasonPass[] {
  const byPass = Map.groupBy(order.lines.filter(({ passId }) => passId), ({ passId }) => passId!);
  return [...byPass.values()].map((lines) => passOf(order, lines)).sort((a, b) =>
    a.seasonId - b.seasonId || a.seat.placeId - b.seat.placeId
  );
}

/** Those with a code to show. Whoever sees only part of an order gets none, as it would admit to the rest. */
export function validPasses(order: Order): SeasonPass[] {
  return order.whole ? passesOf(order).filter(({ tickets }) => tickets.length > 0) : [];
}

/** What its codes are made from. */
export function asTicket({ id }: SeasonPass): { id: string; eventId: number } {
  return { id, eventId: PASS_EVENT };
}

/** The tickets that were not sold with one of these passes. */
export function apartFrom<Item extends { line: number }>(passes: SeasonPass[], tickets: Item[]): Item[] {
  const lines = new Set(passes.flatMap(({ sold }) => sold.map(({ line }) => line)));
  return tickets.filter(({ line }) => !lines.has(line));
}

export function isSameSeat(a: OrderTicket, b: OrderTicket): boolean {
  return a.section === b.section && a.row === b.row && a.number === b.number;
}

function passOf(order: Order, lines: Line[]): SeasonPass {
  const isOwn = ({ line }: OrderTicket): boolean => lines.some(({ number }) => number === line);
  const sold = soldTickets(order).filter(isOwn);
  const tickets = buyersTickets(order).filter((ticket) => isOwn(ticket) && ticket.status === "valid");
  const movedForGood = tickets.length > 0 && tickets.every((ticket) => isSameSeat(ticket, tickets[0]));
  const total = (field: "amount" | "discount"): number => lines.reduce((all, line) => all + line[field], 0);
  const seat = { ...(movedForGood ? tickets : sold)[0], price: total("amount"), discount: total("discount") };
  const [{ passId, seasonId, seasonTitle }] = lines;
  return {
    id: passId!,
    seasonId: seasonId!,
    title: seasonTitle!,
    sold,
    tickets,
    seat: { ...seat, admittedAt: null },
  };
}

/** Those of the events that the pass admits to. */
export function passNights({ tickets }: SeasonPass, events: Event[]): Event[] {
  return events.filter(({ id, status }) =>
    status !== "cancelled" && tickets.some(({ eventId }) => eventId === id)
  );
}

/** For what shows a pass as it would a ticket: the season, as far as it is these nights. */
export function passEvent({ seasonId: id, title }: SeasonPass, nights: Event[]): Event {
  return seasonEvent({ id, title, slug: "", prices: [] }, nights);
}

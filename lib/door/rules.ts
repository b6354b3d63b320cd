// Who may come in. Shared with the browser, so that a door without a network judges as the server would.
import type { Event } from "@/lib/events/event.ts";
import type { TicketClaims } from "@/lib/tickets/codes.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Objection } from "./objection.ts";

/** What a door needs to know of an event, as plain JSON. */
export interface DoorRules {
  eventId: number;
  testMode: boolean;
  cancelled: boolean;
  allowReentry: boolean;
  opensAtMs: number | null;
  closesAtMs: number | null;
  timeZone: string;
}

export type Direction = "in" | "out";

export interface Whereabouts {
  /** The first entry. */
  admittedAtMs: number | null;
  /** Set while the guest is out. */
  leftAtMs: number | null;
}

export interface TicketState extends Pick<Ticket, "status" | "voidReason">, Whereabouts {}

export const NOT_ARRIVED: Whereabouts = { admittedAtMs: null, leftAtMs: null };

export const NOT_A_TICKET: Objection = { reason: "not_a_ticket" };

export function doorRules(event: Event): DoorRules {
  return {
    eventId: event.id,
    testMode: event.testMode,
    cancelled: event.status === "cancelled",
    allowReentry: event.allowReentry,
    opensAtMs: event.checkinOpensAt?.getTime() ?? null,
    closesAtMs: event.checkinClosesAt?.getTime() ?? null,
    timeZone: event.timeZone,
  };
}

/** What is wrong with a properly signed code, if anything. */
export function objectToClaims(rules: DoorRules, claims: TicketClaims): Objection | null {
  if (claims.evt !== rules.eventId && !isPass(claims)) return { reason: "other_event" };
  return claims.test === rules.testMode ? null : { reason: "other_mode", testTicket: claims.test };
}

/** What is wrong with the ticket itself, whatever the hour. Whoever was let out may come back. */
export function objectToTicket(
  rules: DoorRules,
  ticket: TicketState,
  direction: Direction = "in",
): Objection | null {
  const { cancelled, allowReentry, timeZone } = rules;
  const { admittedAtMs, leftAtMs } = ticket;
  if (direction === "out" && !allowReentry) return { reason: "no_reentry" };
  if (cancelled) return { reason: "cancelled" };
  if (ticket.status === "pending") return { reason: "unpaid" };
  if (ticket.status === "void") return { reason: "void", voidReason: ticket.voidReason };
  if (direction === "in") {
    return isInside(ticket) ? { reason: "already_checked_in", atMs: admittedAtMs!, timeZone } : null;
  }
  if (admittedAtMs === null) return { reason: "not_in" };
  return leftAtMs === null ? null : { reason: "already_out", atMs: leftAtMs, timeZone };
}

/** The hours of check-in bind only the first entry, so that closing to latecomers does not spoil the interval. */
export function objectToScan(
  rules: DoorRules,
  ticket: TicketState,
  direction: Direction,
  atMs: number,
): Objection | null {
  return objectToTicket(rules, ticket, direction) ??
    (ticket.admittedAtMs === null ? objectToTime(rules, atMs) : null);
}

export function isInside({ admittedAtMs, leftAtMs }: Whereabouts): boolean {
  return admittedAtMs !== null && leftAtMs === null;
}

export function afterScan({ admittedAtMs }: Whereabouts, direction: Direction, atMs: number): Whereabouts {
  return { admittedAtMs: admittedAtMs ?? atMs, leftAtMs: direction === "out" ? atMs : null };
}

function objectToTime({ opensAtMs, closesAtMs, timeZone }: DoorRules, atMs: number): Objection | null {
  if (opensAtMs !== null && atMs < opensAtMs) return { reason: "too_early", atMs: opensAtMs, timeZone };
  if (closesAtMs !== null && atMs >= closesAtMs) return { reason: "too_late", atMs: closesAtMs, timeZone };
  return null;
}

/** A ticket's name in a door's lists: 48 random bits, so that a stadium's lists fit a phone. */
export function listKey(ticketId: string): string {
  return ticketId.slice(-12);
}

/** A season's pass names no event. */
export function isPass({ evt }: TicketClaims): boolean {
  return evt === 0;
}

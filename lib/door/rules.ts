// Who may come in. Shared with the browser, so that a door without a network judges as the server would.
import type { Event } from "@/lib/events/event.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { TicketClaims } from "@/lib/tickets/codes.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";

/** What the rules need to know of an event, as plain JSON. */
export interface Gate {
  eventId: number;
  testMode: boolean;
  cancelled: boolean;
  opensAtMs: number | null;
  closesAtMs: number | null;
  timeZone: string;
  locale: string;
}

export interface Standing extends Pick<Ticket, "status" | "voidReason"> {
  admittedAtMs: number | null;
}

export interface Objection {
  reason:
    | "not_a_ticket"
    | "other_event"
    | "other_mode"
    | "unknown"
    | "cancelled"
    | "unpaid"
    | "void"
    | "already_checked_in"
    | "too_early"
    | "too_late";
  message: string;
}

export const NOT_A_TICKET: Objection = {
  reason: "not_a_ticket",
  message: "This code is not one of our tickets.",
};

export const UNKNOWN_TICKET: Objection = { reason: "unknown", message: "This event has no such ticket." };

const VOID_REASONS = new Map([
  ["unpaid", "This ticket was never paid for."],
  ["refunded", "This ticket was refunded."],
  ["exchanged", "This ticket was exchanged for another. Ask for the new one."],
  ["reseated", "The guest was moved to another seat. Ask for the new ticket."],
  ["transferred", "This ticket was given to someone else, who has a new code."],
]);

export function gateOf(event: Event, locale: string): Gate {
  return {
    eventId: event.id,
    testMode: event.testMode,
    cancelled: event.status === "cancelled",
    opensAtMs: event.checkinOpensAt?.getTime() ?? null,
    closesAtMs: event.checkinClosesAt?.getTime() ?? null,
    timeZone: event.timeZone,
    locale,
  };
}

/** What is wrong with a properly signed code, if anything. */
export function objectToClaims(gate: Gate, claims: TicketClaims): Objection | null {
  if (claims.evt !== gate.eventId) {
    return { reason: "other_event", message: "This ticket is for another event or another date." };
  }
  if (claims.test === gate.testMode) return null;
  const message = claims.test
    ? "This is a TEST ticket, and the event is live."
    : "This is a real ticket, and the event is in test mode.";
  return { reason: "other_mode", message };
}

/** What is wrong with the ticket itself, whatever the hour. */
export function objectToTicket(gate: Gate, ticket: Standing): Objection | null {
  if (gate.cancelled) return { reason: "cancelled", message: "This event is cancelled." };
  if (ticket.status === "pending") {
    return {
      reason: "unpaid",
      message: "This ticket is not paid for yet. Send the guest to the box office.",
    };
  }
  if (ticket.status === "void") {
    const message = VOID_REASONS.get(ticket.voidReason ?? "") ?? "This ticket was cancelled.";
    return { reason: "void", message };
  }
  if (ticket.admittedAtMs === null) return null;
  const message = `This ticket was first scanned on ${venueTime(gate, ticket.admittedAtMs)}.`;
  return { reason: "already_checked_in", message };
}

export function objectToTime(gate: Gate, atMs: number): Objection | null {
  if (gate.opensAtMs !== null && atMs < gate.opensAtMs) {
    return { reason: "too_early", message: `Check-in opens on ${venueTime(gate, gate.opensAtMs)}.` };
  }
  if (gate.closesAtMs !== null && atMs >= gate.closesAtMs) {
    return { reason: "too_late", message: `Check-in closed on ${venueTime(gate, gate.closesAtMs)}.` };
  }
  return null;
}

/** A ticket's name in a door's lists: 48 random bits, so that a stadium's lists fit a phone. */
export function listKey(ticketId: string): string {
  return ticketId.slice(-12);
}

function venueTime({ timeZone, locale }: Gate, atMs: number): string {
  return formatTime(new Date(atMs), timeZone, locale, "short");
}

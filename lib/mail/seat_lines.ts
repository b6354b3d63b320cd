import type { Translator } from "@/lib/i18n/translator.ts";
import { ticketName } from "@/lib/pdf/receipt.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";

/** A larger party's seats are given by row. */
const MOST_SEATS_LISTED = 12;

/** The seats of one night, a line each, with their remarks. */
export function seatLines(
  t: Translator,
  tickets: Ticket[],
  byRow = tickets.length > MOST_SEATS_LISTED,
): string[] {
  return [...Map.groupBy(tickets, ({ remarks = [] }) => remarks.join(" · "))].flatMap(([remarks, alike]) => {
    const names = byRow ? seatRanges(alike) : alike.map((ticket) => t(ticketName(ticket)));
    return names.map((name) => remarks ? `${name} · ${remarks}` : name);
  });
}

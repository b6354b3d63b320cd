// What a friend's link opens.
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { msg, own } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";

export interface Transferred {
  event: Event;
  /** The valid ones. There is at least one. */
  tickets: Ticket[];
  /** With those that have since become void. */
  all: Ticket[];
  /** The order's, which is also that of the friend's mail. */
  language: string;
}

/** The key's own ticket and those that were passed on with it, whatever has become of them. */
export async function readTransferred(sql: Reader, key: string): Promise<(Ticket & { language: string })[]> {
  const tickets = !isUuid(key) ? [] : await sql<(Ticket & { language: string })[]>`
    select t.*, o.language from tickets keyed join orders o on o.id = keyed.order_id
    join tickets t on t.order_id = keyed.order_id and (t.id = keyed.id or t.transfer_id = keyed.transfer_id)
    where keyed.holder_key = ${key} order by t.place_id`;
  if (tickets.length === 0) throw notFound(msg("There is no such ticket."));
  return tickets;
}

export async function getTransferred(platform: Platform, key: string): Promise<Transferred> {
  const all = await readTransferred(platform.db.sql, key);
  const event = await getEventById(platform, all[0].eventId);
  const tickets = all.filter(({ status }) => status === "valid");
  if (tickets.length > 0 && event.status !== "cancelled") {
    return { event, tickets, all, language: all[0].language };
  }
  const text = event.status === "cancelled"
    ? msg("This ticket is no longer valid. {title} has been cancelled.", { title: own(event.title) })
    : msg("This ticket is no longer valid. Please contact the box office.");
  throw new Refusal("gone", "ticket_not_valid", text);
}

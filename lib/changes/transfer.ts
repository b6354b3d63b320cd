import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { msg, own, rule } from "@/lib/i18n/message.ts";
import { holderUrl } from "@/lib/orders/holder_mail.ts";
import type { Order } from "@/lib/orders/order.ts";
import { readOrder } from "@/lib/orders/read_order.ts";
import { touchOrder } from "@/lib/orders/void_tickets.ts";
import { MAIL_JOBS, mailedEvent, mailedPlace, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Config } from "@/lib/platform/config.ts";
import { isUuid, newId } from "@/lib/platform/ids.ts";
import { emailSchema, nameSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { insertTickets } from "@/lib/tickets/insert_tickets.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { nightOf, openChanges, ticketsToChange } from "./rules.ts";

export const transferSchema = z.object({
  ticket: z.string(rule("Choose a ticket.")).max(36).describe("The id of the ticket to give away"),
  name: nameSchema.describe("The friend's name"),
  email: emailSchema.describe("Where the new ticket is sent"),
});

/**
 * Voids a ticket and issues another for its line to a friend. The seat stays sold to the order throughout,
 * and no money moves. A repeat for the same friend does nothing more.
 */
export function transferTicket(
  { db, jobs, config }: Platform,
  id: string,
  { ticket: ticketId, name, email }: z.output<typeof transferSchema>,
): Promise<Order> {
  return db.transaction({ idempotent: true }, async (tx) => {
    const { order, nights } = await openChanges(tx, id);
    if (order.tickets.some(({ replaces, holderEmail }) => replaces === ticketId && holderEmail === email)) {
      return await readOrder(tx, id);
    }
    const [old] = ticketsToChange(nights, "transfer", [ticketId]);
    const { eventId } = old;
    const holder = { holderKey: newId(eventId), holderName: name, holderEmail: email };
    const issued = { ...old, ...holder, id: newId(eventId), orderId: order.id, replaces: old.id };
    await tx`update tickets set status = 'void', void_reason = 'transferred' where id = ${old.id}`;
    await insertTickets(tx, [issued]);
    await touchOrder(tx, order);
    await jobs.enqueue(tx, MAIL_JOBS, mails(config, order, nightOf(nights, eventId).event, issued));
    await jobs.enqueue(tx, TOPIC_JOBS, [{
      topic: "ticket.transferred",
      eventId,
      orderId: order.id,
      data: { ticketId },
    }]);
    return await readOrder(tx, id);
  });
}

/** The valid ticket that a friend's key opens. */
export async function getTransferred(
  platform: Platform,
  key: string,
): Promise<{ event: Event; ticket: Ticket }> {
  const [ticket] = isUuid(key)
    ? await platform.db.sql<Ticket[]>`select * from tickets where holder_key = ${key}`
    : [];
  if (!ticket) throw notFound(msg("There is no such ticket."));
  const event = await getEventById(platform, ticket.eventId);
  if (ticket.status === "valid" && event.status !== "cancelled") return { event, ticket };
  const text = event.status === "cancelled"
    ? msg("This ticket is no longer valid. {title} has been cancelled.", { title: own(event.title) })
    : msg("This ticket is no longer valid. Please contact the box office.");
  throw new Refusal("gone", "ticket_not_valid", text);
}

function mails(
  config: Config,
  order: Order,
  event: Event,
  ticket: Ticket & { holderName: string; holderEmail: string },
): MailJob[] {
  const { language, reference } = order;
  const { holderName: name, holderEmail: email } = ticket;
  const about = { event: mailedEvent(event), place: mailedPlace(ticket), name };
  const url = holderUrl(config, ticket);
  const toFriend: MailJob = {
    to: email,
    language,
    kind: "transfer_received",
    values: { ...about, from: order.name, url },
  };
  const toBuyer: MailJob = {
    to: order.email,
    language,
    kind: "transfer_sent",
    values: { ...about, email, reference },
  };
  return order.email ? [toFriend, toBuyer] : [toFriend];
}

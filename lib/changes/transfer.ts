import { msg } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { mailSubject } from "@/lib/mail/mail_subject.ts";
import { type Order, readOrder } from "@/lib/orders/order.ts";
import type { Config } from "@/lib/platform/config.ts";
import { isUuid, newId } from "@/lib/platform/ids.ts";
import { emailSchema, nameSchema } from "@/lib/platform/input.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { type Letter, LETTERS } from "@/lib/outbox/outbox.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";
import { lockStanding, type Standing, ticketsToChange } from "./rules.ts";

export const transferSchema = z.object({
  ticket: z.string("Choose a ticket.").max(36).describe("The id of the ticket to give away"),
  name: nameSchema.describe("The friend's name"),
  email: emailSchema.describe("Where the new ticket is sent"),
});

/**
 * Voids a ticket and issues another for its seat to a friend. The seat stays sold to the order throughout,
 * and the money stays with it. A repeat for the same friend does nothing more.
 */
export function transferTicket(
  { db, jobs, config }: Platform,
  orderId: string,
  { ticket: ticketId, name, email }: z.output<typeof transferSchema>,
): Promise<Order> {
  return db.transaction({ idempotent: true }, async (tx) => {
    const standing = await lockStanding(tx, orderId);
    const { order } = standing;
    if (order.tickets.some((gift) => gift.replaces === ticketId && gift.holderEmail === email)) return order;

    const [old] = ticketsToChange(standing, "transfer", [ticketId]);
    const { eventId } = order;
    const holder = { holderKey: newId(eventId), holderName: name, holderEmail: email };
    const gift = { ...old, ...holder, id: newId(eventId), replaces: old.id };
    await tx`update tickets set status = 'void', void_reason = 'transferred' where id = ${old.id}`;
    await insertRows(tx, "tickets", [gift]);
    await tx`update orders set version = version + 1 where id = ${orderId}`;
    await jobs.enqueue(tx, LETTERS, letters(config, standing, gift));
    await jobs.enqueue(tx, TOPIC_JOBS, [{
      topic: "ticket.transferred",
      eventId,
      orderId,
      data: { ticketId },
    }]);
    return await readOrder(tx, orderId);
  });
}

/** The valid ticket that a friend's key opens. */
export async function getGift(platform: Platform, key: string): Promise<{ event: Event; ticket: Ticket }> {
  const [ticket] = isUuid(key)
    ? await platform.db.sql<Ticket[]>`select * from tickets where holder_key = ${key}`
    : [];
  if (!ticket) throw notFound(msg("There is no such ticket."));
  const event = await getEventById(platform, ticket.eventId);
  if (ticket.status === "valid" && event.status !== "cancelled") return { event, ticket };
  const why = event.status === "cancelled"
    ? `${event.title} has been cancelled.`
    : "Please contact the box office.";
  throw new Refusal("gone", "ticket_not_valid", `This ticket is no longer valid. ${why}`);
}

function letters(
  { BASE_URL, LOCALE }: Config,
  { event, order }: Standing,
  gift: Ticket & { holderEmail: string },
): Letter[] {
  const what = `${event.title} on ${formatTime(event.startsAt, event.timeZone, LOCALE)} (${
    placeLabel(gift)
  })`;
  const toFriend = {
    to: gift.holderEmail,
    subject: mailSubject(event, "A ticket for you"),
    paragraphs: [
      `Hello ${gift.holderName},`,
      `${order.name || "A friend"} has given you a ticket for ${what}, at ${event.venueName}.`,
      "Anyone with the link below can use the ticket, so keep this mail to yourself.",
    ],
    action: { label: "View your ticket", url: `${BASE_URL}/tickets/${gift.holderKey}` },
  };
  const toSender = {
    to: order.email,
    subject: mailSubject(event, "You gave a ticket away"),
    paragraphs: [
      `Your ticket for ${what} now belongs to ${gift.holderName}, and we have sent it to ${gift.holderEmail}.`,
      `Its old code no longer admits anyone. If this is a mistake, contact us and quote ${order.reference}.`,
    ],
  };
  return order.email ? [toFriend, toSender] : [toFriend];
}

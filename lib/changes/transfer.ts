import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { holderUrl } from "@/lib/orders/holder_mail.ts";
import type { Order } from "@/lib/orders/order.ts";
import { eventsOf, getOrder, readOrder } from "@/lib/orders/read_order.ts";
import { touchOrder } from "@/lib/orders/void_tickets.ts";
import {
  MAIL_JOBS,
  mailedEvent,
  mailedPlace,
  type MailedRemarks,
  type MailJob,
} from "@/lib/outbox/mail_jobs.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Config } from "@/lib/platform/config.ts";
import { newId } from "@/lib/platform/ids.ts";
import { emailSchema, nameSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { insertTickets } from "@/lib/tickets/insert_tickets.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { getGuides, type Guide } from "@/lib/venues/guide.ts";
import { nightOf, openChanges, ticketsToChange } from "./rules.ts";

const ticketId = z.string(rule("Choose a ticket.")).max(36);

export const transferSchema = z.object({
  ticket: ticketId.optional().describe("The id of the ticket to give away"),
  tickets: z.array(ticketId).max(1000).optional().describe(
    "In place of `ticket`: several, all for one performance",
  ),
  name: nameSchema.describe("The friend's name"),
  email: emailSchema.describe("Where the new tickets are sent"),
});

/**
 * Voids tickets and issues others for their lines to a friend, all or none. The seats stay sold to the order
 * throughout, and no money moves. A repeat for the same friend does nothing more.
 */
export async function transferTickets(
  platform: Platform,
  id: string,
  { ticket, tickets, name, email }: z.output<typeof transferSchema>,
): Promise<Order> {
  if (ticket !== undefined && tickets) throw invalidField("tickets", msg("Give either ticket or tickets."));
  const ids = ticket === undefined ? tickets ?? [] : [ticket];
  if (ids.length === 0) throw invalidField("ticket", msg("Choose a ticket."));
  const { db, jobs, config } = platform;
  const guides = await getGuides(platform, await eventsOf(platform, await getOrder(db, id)));
  return await db.transaction({ idempotent: true }, async (tx) => {
    const { order, nights } = await openChanges(tx, id);
    const given = new Set(
      order.tickets.filter(({ holderEmail }) => holderEmail === email).map(({ replaces }) => replaces),
    );
    if (ids.every((one) => given.has(one))) return await readOrder(tx, id);
    const old = ticketsToChange(nights, "transfer", ids);
    const [{ eventId }] = old;
    if (old.some((one) => one.eventId !== eventId)) {
      throw invalidField("tickets", msg("Pass on the tickets of one performance at a time."));
    }
    const holder = { holderName: name, holderEmail: email, transferId: crypto.randomUUID() };
    const issued = old.map((one) => (
      {
        ...one,
        ...holder,
        holderKey: newId(eventId),
        id: newId(eventId),
        orderId: order.id,
        replaces: one.id,
      }
    ));
    await tx`update tickets set status = 'void', void_reason = 'transferred' where id = any(${ids}::uuid[])`;
    await insertTickets(tx, issued);
    await touchOrder(tx, order);
    const { event } = nightOf(nights, eventId);
    await jobs.enqueue(tx, MAIL_JOBS, mails(config, order, event, guides.get(eventId), issued));
    await jobs.enqueue(
      tx,
      TOPIC_JOBS,
      ids.map((ticketId) => ({
        topic: "ticket.transferred",
        eventId,
        orderId: order.id,
        data: { ticketId },
      })),
    );
    return await readOrder(tx, id);
  });
}

function mails(
  config: Config,
  order: Order,
  event: Event,
  guide: Guide | undefined,
  tickets: (Ticket & { holderName: string; holderEmail: string })[],
): MailJob[] {
  const [ticket, ...others] = tickets;
  const { language, reference } = order;
  const { holderName: name, holderEmail: email } = ticket;
  const about = {
    event: mailedEvent(event),
    place: mailedPlace(ticket),
    others: others.map(mailedPlace),
    name,
  };
  const url = holderUrl(config, ticket);
  const toFriend: MailJob = {
    to: email,
    language,
    kind: "transfer_received",
    values: { ...about, ...guide && remarksOf(guide, tickets), from: order.name, url },
  };
  const toBuyer: MailJob = {
    to: order.email,
    language,
    kind: "transfer_sent",
    values: { ...about, email, reference },
  };
  return order.email ? [toFriend, toBuyer] : [toFriend];
}

function remarksOf({ hall, notes }: Guide, tickets: Ticket[]): MailedRemarks {
  const noted = tickets.filter(({ placeId }) => notes.has(placeId));
  return {
    wheelchairs: tickets.filter(({ placeId }) => hall.seat(placeId)?.accessible).map(mailedPlace),
    notes: [...Map.groupBy(noted, ({ placeId }) => notes.get(placeId)!)]
      .map(([note, alike]) => [note, alike.map(mailedPlace)]),
  };
}

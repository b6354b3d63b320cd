import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { mailSubject } from "./mail_subject.ts";
import { getOrder, type Order } from "@/lib/orders/order.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { JobKind } from "@/lib/platform/jobs.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import type { TopicJob } from "@/lib/outbox/topic_jobs.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { calendarFile } from "@/lib/pdf/calendar.ts";
import type { Download } from "@/lib/pdf/download.ts";
import { buyersPdf } from "@/lib/pdf/pdfs.ts";
import type { MailContent } from "./mail.ts";
import { type MailServices, post } from "./post.ts";
import { eventFacts, type Wording, wordNotice } from "./wording.ts";

/** One mail about one order. It holds no address: that is read on sending, so corrections and erasures count. */
export interface OrderMail extends TopicJob {
  orderId: string;
  messageId: string;
  /** Set for a mail to the friend who was given this ticket. */
  ticketId?: string;
}

export const ORDER_MAIL: JobKind<OrderMail> = { name: "order_mail", yieldsToSales: true };

const TEST_NOTE = "This order was made in test mode. Its tickets are not valid for a real event.";

export async function sendOrderMail(services: MailServices, job: OrderMail): Promise<void> {
  const { config, db } = services;
  const order = await orRefusal(() => getOrder(db, job.orderId));
  // Going live deletes test orders, whose mail may still be waiting.
  if (order instanceof Refusal && order.kind === "missing") return;
  if (order instanceof Refusal) throw order;
  const gift = order.tickets.find((ticket) => ticket.id === job.ticketId);
  const to = job.ticketId ? gift?.holderEmail : order.email;
  if (!to) return;

  const event = await getEventById(services, order.eventId);
  const wording = wordNotice(config, job, event, order);
  const content = gift
    ? friendsContent(config, wording, event, gift)
    : buyersContent(config, wording, event, order);
  if (order.testMode) content.paragraphs.push(TEST_NOTE);
  const subject = mailSubject({ testMode: order.testMode, title: event.title }, wording.heading);
  const attach = async (): Promise<Download[]> => [
    ...wording.pdf ? [await buyersPdf(services, order)] : [],
    ...wording.calendar ? [calendarFile(config, event)] : [],
  ];
  await post(services, { id: job.messageId, to, subject, content, orderId: order.id }, attach);
}

function buyersContent(config: Config, wording: Wording, event: Event, order: Order): MailContent {
  return {
    ...opening(wording, order.name),
    facts: [
      ...eventFacts(config, event, wording.tickets),
      ["Order", order.reference],
      ["Total", formatMoney(order.total, order.currency, config.LOCALE)],
    ],
    action: { label: wording.action, url: `${config.BASE_URL}/orders/${order.id}` },
  };
}

function friendsContent(config: Config, wording: Wording, event: Event, gift: Ticket): MailContent {
  return {
    ...opening(wording, gift.holderName ?? ""),
    facts: eventFacts(config, event, [gift]),
    action: { label: "View your ticket", url: `${config.BASE_URL}/tickets/${gift.holderKey}` },
  };
}

function opening({ heading, paragraphs, pdf, calendar }: Wording, name: string): Omit<MailContent, "facts"> {
  return {
    heading,
    paragraphs: [name ? `Hello ${name},` : "Hello,", ...paragraphs.filter(Boolean)],
    attachments: [...pdf ? ["tickets and receipt (PDF)"] : [], ...calendar ? ["calendar entry"] : []],
  };
}

import { type Event, shownTitle } from "@/lib/events/event.ts";
import { visitFacts } from "@/lib/events/visit_facts.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { type Line, liveExtras, NO_EVENT } from "@/lib/ledger/line.ts";
import { countedName, countExtras, extraName } from "@/lib/orders/extra_lines.ts";
import {
  buyersTickets,
  droppedOf,
  ofEvents,
  type Order,
  realEvents,
  wantedParts,
} from "@/lib/orders/order.ts";
import { eventsOf, readOrder, readOrders } from "@/lib/orders/read_order.ts";
import { withRemarks } from "@/lib/orders/remarks.ts";
import { apartFrom } from "@/lib/orders/season_passes.ts";
import { type TopicJob, topicParts } from "@/lib/outbox/topic_jobs.ts";
import { calendarFile } from "@/lib/pdf/calendar.ts";
import { invoicePdf, receiptPdf } from "@/lib/pdf/document_pdfs.ts";
import type { Download } from "@/lib/pdf/download.ts";
import { ordersCardsPdf } from "@/lib/pdf/gift_card_pdf.ts";
import { buyersPdf } from "@/lib/pdf/pdfs.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { JobHandler, JobKind } from "@/lib/platform/job_kind.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { together } from "@/lib/platform/together.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { accountFacts, latestInvoice } from "./invoice_mail.ts";
import type { Facts, MailContent } from "./mail.ts";
import { type Wording, wordOrderMail } from "./order_wording.ts";
import { greeting, subjectAbout, subjectAboutNight } from "./phrases.ts";
import { type MailServices, post } from "./post.ts";
import { seasonsListed, titlesOf } from "./season_listing.ts";
import { seatLines } from "./seat_lines.ts";

/** One mail about one order. It holds no address: that is read on sending, so corrections and erasures count. */
export interface OrderMailJob extends TopicJob {
  orderId: string;
  messageId: string;
  /** Set for a mail to the friend who was given this ticket. */
  ticketId?: string;
}

export const ORDER_MAIL: JobKind<OrderMailJob> = { name: "order_mail", yieldsToSales: true };

const TEST_NOTE = msg("This order was made in test mode. Its tickets are not valid for a real event.");

/** The mails that are taken up together share one reading of their orders. */
export function orderMailSender(services: MailServices): JobHandler<OrderMailJob> {
  const read = together((ids: string[]) =>
    services.db.transaction({ snapshot: true, idempotent: true, byIndex: true }, async (tx) => {
      const orders = new Map((await readOrders(tx, ids)).map((order) => [order.id, order]));
      // An id may also be that of a part.
      return await Promise.all(ids.map((id) => orders.get(id) ?? orRefusal(() => readOrder(tx, id))));
    })
  );
  return async (job, { stopping }) => {
    const order = await read(job.orderId);
    // Going live deletes test orders, whose mail may still be waiting.
    if (!(order instanceof Refusal)) await sendOrderMail(services, job, order, stopping);
  };
}

async function sendOrderMail(
  services: MailServices,
  job: OrderMailJob,
  bare: Order,
  stopping: AbortSignal,
): Promise<void> {
  const { config } = services;
  const t = services.languages.translator(bare.language);
  const order = await withRemarks(services, t, bare);
  const transferred = order.tickets.find((ticket) => ticket.id === job.ticketId);
  const to = job.ticketId ? transferred?.holderEmail : order.email;
  if (!to) return;

  const parts = topicParts(job);
  const nights = await eventsOf(services, order);
  const events = nights.filter(({ id }) => parts.some((part) => part.eventId === id));
  // Going live also deletes one event's part of a test order.
  if (!parts.some(({ eventId }) => order.eventIds.includes(eventId))) return;
  const facts = parts.map((part) => part.data ?? {});
  // A friend learns nothing of the buyer's other nights.
  const wording = wordOrderMail(job.topic, { order, nights: transferred ? events : nights, events, facts });
  if (!wording) return;
  const readersTickets = transferred ? passedTogether(order, transferred) : buyersTickets(order);
  const content = transferred
    ? friendsContent(
      config,
      t,
      wording,
      readersTickets.filter(({ status }) => status !== "void"),
      transferred,
    )
    : buyersContent(config, t, wording, order);
  if (order.testMode) content.paragraphs.push(t(TEST_NOTE));
  const invoice = wording.invoice ? await latestInvoice(services, order) : undefined;
  if (invoice) {
    content.facts.push(...accountFacts(invoice));
    content.attachments?.push(t("invoice (PDF)"));
  }
  const titles = wording.events.length > 0 ? titlesOf(order, wording.events) : [order.reference];
  const named = titles.map((title) => ({ title, testMode: order.testMode }));
  const subject = t(
    wording.night ? subjectAboutNight(wording.night, wording.heading) : subjectAbout(named, wording.heading),
  );
  const attach = async (): Promise<Download[]> => [
    ...wording.pdf ? [await buyersPdf(services, order, "mail")] : [],
    ...wording.giftCards ? [await ordersCardsPdf(services, order, "mail") ?? []].flat() : [],
    ...wording.receipt ? [await receiptPdf(services, order, "mail")] : [],
    ...wording.calendar ? [calendarFile(config, wording.events, t, readersTickets)] : [],
    ...invoice ? [await invoicePdf(services, order, "mail")] : [],
  ];
  const mail = { id: job.messageId, to, subject, content, orderId: order.id };
  await post(services, mail, { urgent: false, stopping, attach });
}

function buyersContent({ BASE_URL }: Config, t: Translator, wording: Wording, order: Order): MailContent {
  const { nights, facts } = buyersListing(t, wording, order);
  const apart = ofEvents(liveExtras(order), [NO_EVENT]).map((
    line,
  ): Facts[0] => [t(extraName(line)), t.money(line.amount, order.currency)]);
  const total = totalOf(ofEvents(order.lines, wantedParts(order))) - droppedOf(order);
  // Under one night of several, a bare "Total" would be taken for that night's.
  const totalLabel = wording.events.length < realEvents(order.eventIds).length
    ? t("Order total")
    : t("Total");
  return {
    ...opening(t, wording, order.name, order.channel !== "import"),
    nights,
    facts: [...facts, ...apart, [t("Order"), order.reference], [totalLabel, t.money(total, order.currency)]],
    action: { label: t(wording.action), url: `${BASE_URL}/orders/${order.id}${wording.path ?? ""}` },
  };
}

/** A season is listed once. Its nights are listed too only for what else the order has of them. */
function buyersListing(t: Translator, wording: Wording, order: Order): Pick<MailContent, "nights" | "facts"> {
  const extras = liveExtras(order);
  const seasons = seasonsListed(t, order, wording);
  if (seasons.length === 0) return listing(t, wording.events, wording.tickets, extras);
  const singles = apartFrom(seasons.flatMap(({ passes }) => passes), wording.tickets);
  const others = wording.events.filter(({ id }) =>
    [...singles, ...extras].some(({ eventId }) => eventId === id)
  )
    .map((event) => ({
      title: t(shownTitle(event)),
      facts: nightFacts(t, event, singles, ofEvents(extras, [event.id])),
    }));
  return { nights: [...seasons.map(({ title, facts }) => ({ title, facts })), ...others], facts: [] };
}

function passedTogether({ tickets }: Order, { id, transferId }: Ticket): Ticket[] {
  return tickets.filter((ticket) => ticket.id === id || (transferId && ticket.transferId === transferId));
}

function friendsContent(
  { BASE_URL }: Config,
  t: Translator,
  wording: Wording,
  tickets: Ticket[],
  ticket: Ticket,
): MailContent {
  return {
    ...opening(t, wording, ticket.holderName ?? ""),
    ...listing(t, wording.events, tickets),
    action: {
      label: tickets.length > 1 ? t("View your tickets") : t("View your ticket"),
      url: `${BASE_URL}/tickets/${ticket.holderKey}`,
    },
  };
}

function opening(
  t: Translator,
  wording: Wording,
  name: string,
  hasReceipt = true,
): Omit<MailContent, "facts"> {
  const { heading, paragraphs, events, pdf, calendar } = wording;
  return {
    language: t.language,
    heading: t(heading),
    paragraphs: [greeting(name), ...paragraphs].flatMap((paragraph) => (paragraph && t(paragraph)) || []),
    attachments: [
      ...wording.giftCards ? [t("gift card (PDF)")] : [],
      ...pdf ? [hasReceipt ? t("tickets and receipt (PDF)") : t("tickets (PDF)")] : [],
      ...wording.receipt ? [t("receipt (PDF)")] : [],
      ...calendar
        ? [t("{count, plural, one {calendar entry} other {calendar entries}}", { count: events.length })]
        : [],
    ],
  };
}

/** One performance is a few rows of the mail's facts. Of several, each has a heading. */
function listing(
  t: Translator,
  events: Event[],
  tickets: Ticket[],
  extras: Line[] = [],
): Pick<MailContent, "nights" | "facts"> {
  const nights = events.map((event) => ({
    title: t(shownTitle(event)),
    facts: nightFacts(t, event, tickets, ofEvents(extras, [event.id])),
  }));
  return nights.length === 1
    ? { facts: [[t("Event"), nights[0].title], ...nights[0].facts] }
    : { nights, facts: [] };
}

/** When, where and which seats, on the venue's clock. */
function nightFacts(t: Translator, event: Event, tickets: Ticket[], addOns: Line[]): Facts {
  const own = tickets.filter(({ eventId }) => eventId === event.id);
  const seats = seatLines(t, own);
  const isComing = event.status !== "cancelled" && own.some(({ status }) => status !== "void");
  const visit = isComing ? visitFacts(event) : [];
  const facts: Facts = [
    [t("When"), t.time(event.startsAt, event.timeZone)],
    [t("Where"), `${event.venueName}\n${event.venueAddress}`.trimEnd()],
    [t("Seats"), seats.join("\n")],
    [t("Add-ons"), countExtras(addOns).map((counted) => t(countedName(counted))).join("\n")],
    ...visit.map(([label, value]): Facts[number] => [t(label), t(value)]),
  ];
  return facts.filter(([, value]) => value);
}

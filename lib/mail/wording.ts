import type { Event } from "@/lib/events/event.ts";
import { buyersTickets, type Order } from "@/lib/orders/order.ts";
import type { Config } from "@/lib/platform/config.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import type { TopicJob } from "@/lib/outbox/topic_jobs.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { buyersValidTickets } from "@/lib/pdf/pdfs.ts";
import { ticketLabel } from "@/lib/pdf/receipt.ts";
import type { MailContent } from "./mail.ts";

export interface Wording {
  heading: string;
  paragraphs: string[];
  /** The tickets to list. */
  tickets: Ticket[];
  /** The label of the link to the order. */
  action: string;
  /** Whether the PDF of the tickets goes along, and whether the calendar file does. */
  pdf?: boolean;
  calendar?: boolean;
}

interface Occasion {
  event: Event;
  order: Order;
  data: NonNullable<TopicJob["data"]>;
  money(amount: number): string;
  time(at: Date): string;
}

const WHY_REFUNDED: Record<string, string> = {
  return: "You returned tickets, and they no longer admit anyone.",
  late_payment: "This payment reached us too late: your reservation had ended and the seats were gone, or " +
    "the order had already been paid. We are sorry. No tickets were issued for this payment.",
  exchange: "Your new seats cost less than the ones you exchanged.",
};

const WORDINGS: Record<string, (occasion: Occasion) => Wording> = {
  "order.paid": ({ order, data }) =>
    data.reason === "exchange"
      ? withTickets(
        order,
        "Your new tickets",
        "Your exchange is made, and the tickets that you gave up no longer work.",
      )
      : withTickets(order, "Your tickets", "Thank you for your order."),
  "order.resent": (occasion) =>
    "instructions" in occasion.data && occasion.order.status === "pending"
      ? howToPay(occasion)
      : withTickets(occasion.order, "Your tickets", "Here is your order again."),
  "order.reseated": ({ order }) =>
    withTickets(
      order,
      "Your new seats",
      "Your seats have changed, and the tickets for the old ones no longer work.",
    ),

  "order.pending": howToPay,
  "order.cancelled": ({ order }) => ({
    heading: "Your reservation has ended",
    paragraphs: [
      `Order ${order.reference} was cancelled unpaid, and its seats are no longer reserved for you.`,
      "If you have already sent the money, please get in touch with us.",
    ],
    tickets: [],
    action: "View your order",
  }),

  "order.refunded": (occasion) => ({
    heading: "Your refund",
    paragraphs: [
      WHY_REFUNDED[String(occasion.data.reason)] ??
        (occasion.data.ticketIds ? "Tickets of your order were cancelled, and no longer admit anyone." : ""),
      refundSentence(occasion),
      buyersValidTickets(occasion.order).length > 0 ? "The seats listed below are still yours." : "",
    ],
    tickets: buyersValidTickets(occasion.order),
    action: "View your order",
  }),

  "event.changed": ({ order, event, data, time }) => ({
    heading: "A change of time or place",
    paragraphs: [
      `${event.title} has changed. The details below are the new ones, and ` +
      (order.status === "pending" ? "your seats are still reserved." : "your tickets stay valid."),
      data.previousStartsAt
        ? `It was to be on ${time(new Date(String(data.previousStartsAt)))}, at ${data.previousVenueName}.`
        : "",
    ],
    tickets: buyersTickets(order).filter(({ status }) => status !== "void"),
    action: order.status === "pending" ? "View your order" : "View your tickets",
    calendar: true,
  }),

  "event.cancelled": (occasion) => ({
    heading: "Cancelled",
    paragraphs: [
      `We are sorry: ${occasion.event.title} has been cancelled, and its tickets are no longer valid.`,
      String(occasion.data.message ?? ""),
      refundSentence(occasion),
    ],
    tickets: [],
    action: "View your order",
  }),
};

export function hasMail(topic: string): boolean {
  return Object.hasOwn(WORDINGS, topic);
}

export function wordNotice(
  { LOCALE }: Config,
  { topic, data = {} }: TopicJob,
  event: Event,
  order: Order,
): Wording {
  return WORDINGS[topic]({
    event,
    order,
    data,
    money: (amount) => formatMoney(amount, order.currency, LOCALE),
    time: (at) => formatTime(at, event.timeZone, LOCALE),
  });
}

/** When, where and which seats, on the venue's clock. */
export function eventFacts({ LOCALE }: Config, event: Event, tickets: Ticket[]): MailContent["facts"] {
  const facts: MailContent["facts"] = [
    ["Event", event.title],
    ["When", formatTime(event.startsAt, event.timeZone, LOCALE)],
    ["Where", `${event.venueName}\n${event.venueAddress}`.trimEnd()],
    ["Seats", tickets.map(ticketLabel).join("\n")],
  ];
  return facts.filter(([, value]) => value);
}

/** The mail may leave long after the sale, when the tickets have already been returned or given away. */
function withTickets(order: Order, heading: string, opening: string): Wording {
  const tickets = buyersValidTickets(order);
  if (tickets.length === 0) {
    const paragraphs = [`${opening} It has no valid tickets at present.`];
    return { heading: "Your order", paragraphs, tickets, action: "View your order" };
  }
  const paragraphs = [
    `${opening} Your tickets and receipt are attached. Show them at the door, on paper or on your phone.`,
    "Anyone with the link below can use your tickets, so keep this mail to yourself.",
  ];
  return { heading, paragraphs, tickets, action: "View your tickets", pdf: true, calendar: true };
}

function refundSentence({ data, money }: Occasion): string {
  const amount = Number(data.amount ?? 0);
  if (amount === 0) return "";
  return data.byHand
    ? `The box office is refunding ${money(amount)} to you. If you have not had it yet, please get in touch.`
    : `We are refunding ${money(amount)} to the way you paid. It can take some days to show.`;
}

function howToPay({ order, data, money, time }: Occasion): Wording {
  return {
    heading: "How to pay for your seats",
    paragraphs: [
      `Your seats are reserved. Please pay ${money(Number(data.amount ?? order.total))}${
        order.payBy ? ` by ${time(order.payBy)}` : ""
      }, ` +
      `quoting ${order.reference}. We send your tickets when the payment arrives; without it, the seats go back on sale.`,
      String(data.instructions ?? ""),
    ],
    tickets: buyersTickets(order),
    action: "View your order",
  };
}

import { type Event, shownTitle } from "@/lib/events/event.ts";
import { buysCards } from "@/lib/gift_cards/purchases.ts";
import {
  list,
  type Message,
  money,
  msg,
  own,
  sentences,
  time,
  type Value,
  verbatim,
} from "@/lib/i18n/message.ts";
import { keptOf } from "@/lib/ledger/deposits.ts";
import { liveExtras } from "@/lib/ledger/line.ts";
import { isBooking, isOpenBooking } from "@/lib/orders/booking.ts";
import { countedName, countExtras, lineId } from "@/lib/orders/extra_lines.ts";
import { buyersTickets, ofEvents, type Order } from "@/lib/orders/order.ts";
import type { TopicData } from "@/lib/outbox/topic_jobs.ts";
import { buyersValidTickets } from "@/lib/pdf/pdfs.ts";
import { sum } from "@/lib/platform/money.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { wordAmendment, wordBooking } from "./order_booking_wording.ts";

export interface Wording {
  heading: Message;
  paragraphs: (Message | false | undefined)[];
  /** The performances that the subject names, and that are listed. */
  events: Event[];
  /** For news of one night: the subject names it by its date. */
  night?: Event;
  /** The tickets to list under them. */
  tickets: Ticket[];
  /** The label of the link to the order. */
  action: Message;
  /** Where under the order's page that link leads. */
  path?: string;
  /** Whether the PDF of the tickets goes along, and whether the calendar file does. */
  pdf?: boolean;
  calendar?: boolean;
  /** The receipt goes along by itself. */
  receipt?: boolean;
  /** The invoice goes along, with its credit notes, and the mail gives its account and reference. */
  invoice?: boolean;
  /** The PDF of the order's own gift cards goes along. */
  giftCards?: boolean;
}

/** What happened, and to which of an order's performances. */
export interface Occasion {
  order: Order;
  /** All of the order's performances, the earliest first. */
  nights: Event[];
  /** Those that it happened to. None, if it happened only to what belongs to no event. */
  events: Event[];
  /** The facts of each of those. */
  facts: TopicData[];
}

const VIEW_ORDER = msg("View your order");
const VIEW_TICKETS = msg("View your tickets");
const YOUR_TICKETS = msg("Your tickets");

const WHY_REFUNDED: Record<string, Message> = {
  return: msg("You returned tickets, and they no longer admit anyone."),
  late_payment: msg(
    "This payment reached us too late: your reservation had ended and the seats were gone, or " +
      "the order had already been paid. We are sorry. No tickets were issued for this payment.",
  ),
  exchange: msg("Your new seats cost less than the ones you exchanged."),
  overpaid: msg("We received more than was due for this order."),
  deposit: msg("Your reservation has ended, so what you had paid towards it goes back to you."),
};

const WORDINGS: Record<string, (occasion: Occasion) => Wording | null> = {
  "order.paid": (occasion) =>
    occasion.facts[0].reason === "exchange"
      ? withTickets(
        occasion,
        msg("Your new tickets"),
        msg("Your exchange is made, and the tickets that you gave up no longer work."),
      )
      : withTickets(
        occasion,
        YOUR_TICKETS,
        hasDonation(occasion.order)
          ? msg("Thank you for your order, and for your donation.")
          : msg("Thank you for your order."),
      ),

  "order.resent": (occasion) =>
    isOpenBooking(occasion.order)
      ? wordBooking(occasion)
      : "instructions" in occasion.facts[0] && occasion.order.status === "pending"
      ? howToPay(occasion)
      : withTickets(
        occasion,
        YOUR_TICKETS,
        "movedIn" in occasion.facts[0]
          ? msg("We have changed our ticketing system, and your booking has come with us.")
          : "renamed" in occasion.facts[0]
          ? msg(
            "We have corrected the seating plan, and some of your places have a new name. Your earlier tickets still work.",
          )
          : msg("Here is your order again."),
      ),

  "order.amended": (occasion) => wordAmendment(occasion),

  "order.reseated": (occasion) =>
    isOpenBooking(occasion.order) ? wordAmendment(occasion, "reseated") : withTickets(
      occasion,
      msg("Your new seats"),
      occasion.nights.length === 1
        ? msg("Your seats have changed, and the tickets for the old ones no longer work.")
        : sentences(
          msg("Your seats for {nights} have changed, and the tickets for the old ones no longer work.", {
            nights: nightNames(occasion.events),
          }),
          othersStand(occasion),
        ),
    ),

  "order.pending": (occasion) => isBooking(occasion.order) ? wordBooking(occasion) : howToPay(occasion),

  "order.cancelled": (occasion) => ({
    heading: msg("Your reservation has ended"),
    paragraphs: [
      occasion.events.length === occasion.nights.length
        ? msg("Order {reference} was cancelled unpaid, and its seats are no longer reserved for you.", {
          reference: occasion.order.reference,
        })
        : msg("Your seats for {nights} were cancelled unpaid, and are no longer reserved for you.", {
          nights: nightNames(occasion.events),
        }),
      occasion.order.issuedAt !== null && msg("The tickets that we sent you for them no longer work."),
      keptSentence(occasion),
      msg("If you have already sent the money, please get in touch with us."),
      othersStand(occasion),
    ],
    events: occasion.events,
    tickets: [],
    action: VIEW_ORDER,
  }),

  "order.refunded"(occasion) {
    const { order, nights, events, facts } = occasion;
    const tickets = ofEvents(buyersValidTickets(order), events.map(({ id }) => id));
    const voided = facts.some((data) => data.ticketIds);
    return {
      heading: msg("Your refund"),
      paragraphs: [
        events.length < nights.length && msg("This refund is for {nights}.", { nights: nightNames(events) }),
        WHY_REFUNDED[String(facts[0].reason)] ??
          (voided && msg("Tickets of your order were cancelled, and no longer admit anyone.")),
        extrasSentence(occasion),
        refundSentences(occasion),
        tickets.length > 0 && msg("The seats listed below are still yours."),
        othersStand(occasion),
      ],
      events,
      tickets,
      action: VIEW_ORDER,
    };
  },

  "event.changed"(occasion) {
    const { order, events: [event], facts: [{ previousStartsAt, previousVenueName }] } = occasion;
    const { timeZone } = event;
    // Holders know their night by the date that it had.
    const night = { ...event, startsAt: new Date(String(previousStartsAt ?? event.startsAt.toISOString())) };
    const title = nightNames([night]);
    const pending = order.status === "pending";
    return {
      heading: msg("A change of time or place"),
      paragraphs: [
        pending
          ? msg(
            "{title} has changed. The details below are the new ones, and your seats are still reserved.",
            {
              title,
            },
          )
          : msg("{title} has changed. The details below are the new ones, and your tickets stay valid.", {
            title,
          }),
        !!previousStartsAt && msg("It was to be on {when}, at {venue}.", {
          when: time(new Date(String(previousStartsAt)), timeZone),
          venue: String(previousVenueName),
        }),
        othersStand(occasion),
      ],
      events: [event],
      night,
      tickets: liveTickets(order),
      action: pending ? VIEW_ORDER : VIEW_TICKETS,
      calendar: true,
    };
  },

  "event.cancelled": (occasion) => ({
    heading: msg("Cancelled"),
    night: occasion.events[0],
    paragraphs: [
      msg("We are sorry: {event} has been cancelled, and its tickets are no longer valid.", {
        event: nightNames(occasion.events),
      }),
      verbatim(String(occasion.facts[0].message ?? "")),
      refundSentences(occasion),
      keptSentence(occasion),
      hasDonation(occasion.order) &&
      msg("Your donation stands. If you would like it back, please get in touch."),
      othersStand(occasion),
    ],
    events: occasion.events,
    tickets: [],
    action: VIEW_ORDER,
  }),
};

export const MAILED_TOPICS = Object.keys(WORDINGS);

/** Null if there is nothing to tell, or no longer.  */
export function wordOrderMail(topic: string, occasion: Occasion): Wording | null {
  return occasion.events.length > 0 ? WORDINGS[topic](occasion) : wordWithoutEvent(topic, occasion);
}

/** Only money that came or went is worth a mail. */
function wordWithoutEvent(topic: string, occasion: Occasion): Wording | null {
  const unlisted = { events: [], tickets: [], action: VIEW_ORDER };
  if (topic === "order.refunded") {
    const paragraphs = [extrasSentence(occasion), refundSentences(occasion), othersStand(occasion)];
    return { ...unlisted, heading: msg("Your refund"), paragraphs };
  }
  if ((topic !== "order.paid" && topic !== "order.resent") || occasion.order.paidAt === null) return null;
  if (buysCards(occasion.order)) {
    const paragraphs = [
      msg(
        "Thank you for your order. The gift card is attached, to print or to pass on, and so is your receipt.",
      ),
      msg("Anyone with its code or the link below can spend it, so give the card and not this mail."),
    ];
    return { ...unlisted, heading: msg("Your gift card"), paragraphs, receipt: true, giftCards: true };
  }
  const paragraphs = [msg("Thank you for your order. Its receipt is attached.")];
  return { ...unlisted, heading: msg("Your order"), paragraphs, receipt: true };
}

function extrasSentence({ order, facts }: Occasion): Message | false {
  const ids = facts.flatMap((data) => data.lineIds ?? []);
  const lines = order.lines.filter((line) => ids.includes(lineId(order, line)));
  return lines.length > 0 &&
    msg("No longer part of your order: {extras}.", { extras: list(countExtras(lines).map(countedName)) });
}

function hasDonation(order: Order): boolean {
  return liveExtras(order).some(({ kind }) => kind === "donation");
}

/** The mail may leave long after the sale, when the tickets have already been returned or given away. */
function withTickets({ order, nights, events }: Occasion, heading: Message, opening: Message): Wording {
  const tickets = buyersValidTickets(order);
  if (tickets.length === 0) {
    const paragraphs = [sentences(opening, msg("It has no valid tickets at present."))];
    return { heading: msg("Your order"), paragraphs, events, tickets, action: VIEW_ORDER };
  }
  return {
    heading,
    paragraphs: [
      sentences(
        opening,
        order.channel === "import"
          ? msg("Your tickets are attached. Show them at the door, on paper or on your phone.")
          : msg("Your tickets and receipt are attached. Show them at the door, on paper or on your phone."),
      ),
      msg("Anyone with the link below can use your tickets, so keep this mail to yourself."),
    ],
    events: nightsWith(tickets, nights),
    tickets,
    action: VIEW_TICKETS,
    pdf: true,
    calendar: true,
  };
}

function howToPay({ order, events, facts }: Occasion): Wording {
  const due = facts.some((data) => "amount" in data) ? sumOf(facts) : order.due;
  const values = { amount: money(due, order.currency), reference: order.reference };
  const instructions = new Set(facts.map((data) => String(data.instructions ?? "")));
  return {
    heading: msg("How to pay for your seats"),
    paragraphs: [
      sentences(
        order.payBy
          ? msg("Your seats are reserved. Please pay {amount} by {deadline}, quoting {reference}.", {
            ...values,
            deadline: time(order.payBy, events[0].timeZone),
          })
          : msg("Your seats are reserved. Please pay {amount}, quoting {reference}.", values),
        msg("We send your tickets when the payment arrives; without it, the seats go back on sale."),
      ),
      ...[...instructions].map((text) => verbatim(own(text))),
    ],
    events,
    tickets: buyersTickets(order),
    action: VIEW_ORDER,
  };
}

function refundSentences({ order, facts }: Occasion): Message {
  const onCards = (some: TopicData[]): number => sum(some.map((data) => Number(data.toGiftCard ?? 0)));
  const toCards = onCards(facts);
  const handed = facts.filter((data) => data.byHand);
  const byHand = sumOf(handed) - onCards(handed);
  const sentBack = sumOf(facts) - byHand - toCards;
  const values = { amount: money(toCards, order.currency) };
  return sentences(
    toCards > 0 &&
      (facts.some((data) => data.asCredit)
        ? msg(
          "As you agreed, {amount} is credit on a gift card. A new card's code is on your order's page.",
          values,
        )
        : msg("{amount} is back on your gift card.", values)),
    sentBack > 0 && msg("We are refunding {amount} to the way you paid. It can take some days to show.", {
      amount: money(sentBack, order.currency),
    }),
    byHand > 0 &&
      msg("The box office is refunding {amount} to you. If you have not had it yet, please get in touch.", {
        amount: money(byHand, order.currency),
      }),
  );
}

function keptSentence({ order, events }: Occasion): Message | false {
  const kept = keptOf({ entries: ofEvents(order.entries, events.map(({ id }) => id)) });
  return kept > 0 &&
    msg("Your deposit of {amount} is not refunded.", { amount: money(kept, order.currency) });
}

/** News of one night must not leave the buyer in doubt about the rest. */
function othersStand({ order, nights, events }: Occasion): Message | false {
  const others = nightsWith(liveTickets(order), nights)
    .filter((night) => night.status !== "cancelled" && !events.includes(night));
  if (others.length === 0) return false;
  return order.status === "pending"
    ? msg("Your seats for {nights} are still reserved, and {amount} is left to pay for this order.", {
      nights: nightNames(others),
      amount: money(order.due, order.currency),
    })
    : msg("Your tickets for {nights} are still valid.", { nights: nightNames(others) });
}

function nightNames(events: Event[]): Value {
  return list(
    events.map((event) =>
      msg("{title} on {when}", { title: shownTitle(event), when: time(event.startsAt, event.timeZone) })
    ),
  );
}

function liveTickets(order: Order): Ticket[] {
  return buyersTickets(order).filter(({ status }) => status !== "void");
}

function nightsWith(tickets: Ticket[], nights: Event[]): Event[] {
  return nights.filter(({ id }) => tickets.some((ticket) => ticket.eventId === id));
}

function sumOf(facts: TopicData[]): number {
  return sum(facts.map((data) => Number(data.amount ?? 0)));
}

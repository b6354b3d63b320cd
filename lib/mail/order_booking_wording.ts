// The mails of a booking that is waiting for its money. They say how things stand when they are sent.
import { type Message, money, msg, sentences } from "@/lib/i18n/message.ts";
import { dueDay, isOpenBooking, isOverdue } from "@/lib/orders/booking.ts";
import { depositOf, liveTickets, type Order, wantedEvents } from "@/lib/orders/order.ts";
import type { Occasion, Wording } from "./order_wording.ts";

const CHANGED = msg("Your booking has changed");
const YOUR_TICKETS = msg("Your tickets");

const AMENDMENTS: Record<string, [heading: Message, opening: Message]> = {
  payment: [
    msg("We have your payment"),
    msg("Thank you. We have received a part of what your booking costs."),
  ],
  dropped: [CHANGED, msg("Some seats have been taken off your booking. Those below are still yours.")],
  extras_dropped: [
    CHANGED,
    msg("An add-on or a donation has been taken off your booking. It now stands as below."),
  ],
  reseated: [CHANGED, msg("Your seats have changed. The new ones are below.")],
  exchange: [
    msg("Your booking has moved"),
    msg("We have moved you to the seats below. The old ones, and any tickets for them, are no longer yours."),
  ],
  issued: [YOUR_TICKETS, msg("Here are the tickets for your booking.")],
};

/** An invoice has a mail of its own, so it needs this one only to bring its tickets. */
export function wordBooking(occasion: Occasion): Wording | null {
  const { order, facts } = occasion;
  if (facts[0].reason === "exchange") return wordAmendment(occasion);
  if (order.issuedAt) return standing(occasion, ...AMENDMENTS.issued, true);
  if (order.method === "invoice") return null;
  const heading = order.method === "link" ? msg("Please pay for your seats") : msg("Your booking");
  return standing(occasion, heading, msg("We have reserved the seats below for you."), false);
}

export function wordAmendment(occasion: Occasion, reason = String(occasion.facts[0].reason)): Wording | null {
  return standing(occasion, ...AMENDMENTS[reason], occasion.order.issuedAt !== null && reason !== "payment");
}

/** Null once the booking is paid or has ended, which has had its own mail. */
function standing(
  { order, nights }: Occasion,
  heading: Message,
  opening: Message,
  pdf: boolean,
): Wording | null {
  if (!isOpenBooking(order)) return null;
  const events = nights.filter(({ id }) => wantedEvents(order).includes(id));
  const link = order.method === "link";
  return {
    heading,
    paragraphs: [
      opening,
      depositOf(order) > 0 &&
      msg("You have paid {amount} so far.", { amount: money(depositOf(order), order.currency) }),
      whatIsDue(order),
      pdf && msg("Your tickets are attached. Show them at the door, on paper or on your phone."),
      msg("Anyone with the link below can use your tickets, so keep this mail to yourself."),
    ],
    events,
    tickets: liveTickets(order),
    action: link ? msg("Pay by card") : msg("View your booking"),
    path: link ? "/pay" : undefined,
    pdf,
    calendar: pdf,
    invoice: order.method === "invoice",
  };
}

function whatIsDue(order: Order): Message {
  const { reference, method } = order;
  const values = { amount: money(order.due, order.currency), day: dueDay(order), reference };
  return sentences(
    method === "invoice"
      ? isOverdue(order)
        ? msg("{amount} was due by {day}. Please pay it now, as the invoice says.", values)
        : msg("Please pay {amount} by {day}, as the invoice says.", values)
      : isOverdue(order)
      ? msg("{amount} was due by {day}. Please pay it now, quoting {reference}.", values)
      : method === "collection"
      ? msg(
        "Please pay {amount} when you collect your tickets, by {day}. Ask for booking {reference}.",
        values,
      )
      : msg("Please pay {amount} by {day}, quoting {reference}.", values),
    !order.issuedAt && method !== "collection" && msg("We send your tickets when the payment arrives."),
    !order.keep && msg("After that day, unpaid seats go back on sale."),
  );
}

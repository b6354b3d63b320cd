// How and by when a booking is to be paid.
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { BookingMethod } from "@/lib/orders/booking.ts";
import { cardProvider, PAY_LATER, type Terms } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { amountSchema } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { inZone } from "@/lib/platform/time.ts";

/** How long a link or an invoice is given, unless staff say otherwise. */
const USUAL_DAYS = { link: 3, invoice: 30 };

export const bookingTermsSchema = z.object({
  dueOn: z.iso.date(rule("Give a date such as 2031-02-14.")).optional().describe(
    "The last day to pay, on the event's clock. An invoice needs it. By default a link has three days, " +
      "and a collection until the day of the performance",
  ),
  keep: z.boolean().optional().describe("True by default. If false, the seats go back on sale after dueOn"),
  keepDeposit: z.boolean().optional().describe(
    "If the booking ends unpaid, what has been paid is not refunded",
  ),
});

export const staffMethodSchema = z.enum(
  [PAY_LATER, "cash", "terminal"],
  rule("Choose cash, terminal or bank transfer."),
);

export const depositSchema = z.object({
  method: staffMethodSchema.describe("offline is a bank transfer"),
  amount: amountSchema.min(1, rule("Give an amount above zero.")),
});

export interface AskedTerms extends z.output<typeof bookingTermsSchema> {
  method: BookingMethod;
  email: string;
}

/** Whether a buyer could pay for these events through a link. */
export function takesLinks(services: PaymentServices, events: Event[]): boolean {
  return !!cardProvider(services, events) || events.every(({ testMode }) => testMode);
}

/** What a form offers. Only an invoice may be given longer than until the first performance. */
export function usualDueOn(method: BookingMethod, events: Event[], now = new Date()): string {
  const { startsAt, timeZone } = firstOf(events);
  const today = inZone(now, timeZone).toPlainDate();
  const daysLeft = Math.max(0, today.until(inZone(startsAt, timeZone).toPlainDate()).days);
  const days = {
    collection: daysLeft,
    link: Math.min(USUAL_DAYS.link, daysLeft),
    invoice: USUAL_DAYS.invoice,
  };
  return today.add({ days: days[method] }).toString();
}

/** The terms of a booking for these events, or why it cannot have them. */
export function bookingTerms(
  services: PaymentServices,
  events: Event[],
  asked: AskedTerms,
  now: Date,
): Terms {
  const { method, keep = true, keepDeposit = false } = asked;
  if (method === "link") checkLink(services, events, asked.email);
  if (method === "invoice" && !asked.dueOn) {
    throw invalidField("dueOn", msg("Give the date by which the invoice is to be paid."));
  }
  const dueOn = asked.dueOn ?? usualDueOn(method, events, now);
  return { method, payBy: endOfDueDay(dueOn, events, now), booking: { dueOn, keep, keepDeposit } };
}

export function checkLink(services: PaymentServices, events: Event[], email: string): void {
  if (!takesLinks(services, events)) {
    const text = msg("A payment link needs card payments, which are not set up for this event.");
    throw invalidField("payment", text, "payment_unavailable");
  }
  if (email === "") throw invalidField("email", msg("A payment link needs an email address to go to."));
}

/** The last second of the day, on the clock of the first performance. Refuses a day that is past or far off. */
export function endOfDueDay(dueOn: string, events: Event[], now: Date): Date {
  const { timeZone } = firstOf(events);
  const day = Temporal.PlainDate.from(dueOn);
  if (Temporal.PlainDate.compare(day, inZone(now, timeZone).toPlainDate()) < 0) {
    throw invalidField("dueOn", msg("That day has passed. Choose today or a later one."));
  }
  const last = new Date(Math.max(+now, ...events.map(({ startsAt }) => +startsAt)));
  if (Temporal.PlainDate.compare(day, inZone(last, timeZone).toPlainDate().add({ years: 1 })) > 0) {
    throw invalidField("dueOn", msg("Choose a day no more than a year after the performance."));
  }
  return new Date(day.add({ days: 1 }).toZonedDateTime(timeZone).epochMilliseconds - 1000);
}

function firstOf(events: Event[]): Event {
  return events.reduce((first, event) => event.startsAt < first.startsAt ? event : first);
}

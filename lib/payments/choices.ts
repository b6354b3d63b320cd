import { sum } from "@/lib/platform/money.ts";
import type { Event } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { OrderRow } from "@/lib/orders/order.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { PaymentServices } from "./payments.ts";
import type { Provider } from "./provider.ts";

export const PAY_LATER = "offline";

/** How long a pay-later order waits for its email address to be confirmed. */
const CONFIRM_EMAIL_MINUTES = 30;

/** While a card order waits for its page, its seats are kept at least this far ahead. */
export const KEEP_SECONDS = 60;

export interface PaymentChoice {
  /** The value of `payment`. */
  name: string;
  label: Message;
  hint: Message;
}

/** Paid at once, or pending until `payBy`. */
export interface Terms {
  method: string;
  payBy?: Date;
  /** For a provider: the time to pay, from when its page is ready. */
  paySeconds?: number;
  /** For what staff let wait until a date. */
  booking?: Pick<OrderRow, "dueOn" | "keep" | "keepDeposit">;
}

/** What the ways of paying depend on. An order with no event must give one of its own making. */
export type PaymentRules = Pick<Event, "testMode" | "allowOffline" | "holdSeconds">;

const TEST_CHOICES: PaymentChoice[] = [
  { name: "test", label: msg("Test payment"), hint: msg("No money moves.") },
  { name: "test_decline", label: msg("Test a declined card"), hint: msg("See what a refused buyer sees.") },
];

const PAY_LATER_CHOICE: PaymentChoice = {
  name: PAY_LATER,
  label: msg("Pay later"),
  hint: msg("Confirm your email address, and we keep your seats while you pay."),
};

/** The ways of paying that every one of these events offers. */
export function paymentChoices({ payments }: PaymentServices, ...events: PaymentRules[]): PaymentChoice[] {
  if (events.length === 0) return [];
  const online = [...payments.providers.values()].filter((provider) => events.every(provider.serves));
  return [
    ...events.every((event) => event.testMode) ? TEST_CHOICES : [],
    ...online.map(({ name, label, hint }) => ({ name, label, hint })),
    ...events.every((event) => event.allowOffline) ? [PAY_LATER_CHOICE] : [],
  ];
}

/** The provider that a booking for these events is paid through, if any serves them all. */
export function cardProvider({ payments }: PaymentServices, events: Event[]): Provider | undefined {
  return [...payments.providers.values()].find((provider) => events.every(provider.serves));
}

/** How `due` will be paid by the way that the buyer chose, or why it cannot be. */
export function termsFor(
  services: PaymentServices,
  events: PaymentRules[],
  payment: string | undefined,
  due: number,
  now: Date,
): Terms {
  if (due === 0) return { method: "free" };
  if (!payment || !paymentChoices(services, ...events).some(({ name }) => name === payment)) {
    const text = events.length > 1
      ? msg("Choose a way to pay that all of these events offer.")
      : msg("Choose one of this event's ways to pay.");
    throw invalidField("payment", text, "payment_unavailable");
  }
  if (payment === "test") return { method: payment };
  if (payment === "test_decline") {
    throw new Refusal(
      "declined",
      "payment_declined",
      msg("The payment was declined. Your seats are still held."),
    );
  }
  if (services.payments.providers.get(payment)?.isDown()) throw providerDown(services);
  const holdSeconds = Math.min(...events.map((event) => event.holdSeconds));
  const seconds = Math.max(holdSeconds, payment === PAY_LATER ? CONFIRM_EMAIL_MINUTES * 60 : KEEP_SECONDS);
  return { method: payment, payBy: new Date(now.getTime() + seconds * 1000), paySeconds: holdSeconds };
}

export function providerDown({ config }: PaymentServices): Refusal {
  const text = msg(
    "We cannot reach the payment service just now. Nothing was charged, and your seats are " +
      "still held. Please try again in a moment.",
  );
  const retryAfterSeconds = Math.ceil(config.BREAKER_PAUSE_MS / 1000);
  return new Refusal("busy", "provider_unavailable", text, { retryAfterSeconds });
}

/** How many buyers of the event can start a card payment in a minute. Null if it takes no cards. */
export async function pagesAMinute({ payments }: PaymentServices, event: Event): Promise<number | null> {
  const providers = [...payments.providers.values()].filter((provider) => provider.serves(event));
  const rates = await Promise.all(providers.map(({ pace }) => pace.currentRate()));
  return rates.length > 0 ? Math.floor(60 * sum(rates)) : null;
}

import type { Event } from "@/lib/events/event.ts";
import type { Terms } from "@/lib/checkout/draft_order.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { PaymentServices } from "./payments.ts";

export const PAY_LATER = "offline";

/** How long a pay-later order waits for its email address to be confirmed. */
const CONFIRM_EMAIL_MINUTES = 30;

export interface PaymentChoice {
  /** The value of `payment`. */
  name: string;
  label: string;
  hint: string;
}

const TEST_CHOICES: PaymentChoice[] = [
  { name: "test", label: "Test payment", hint: "No money moves." },
  { name: "test_decline", label: "Test a declined card", hint: "See what a refused buyer sees." },
];

const PAY_LATER_CHOICE: PaymentChoice = {
  name: PAY_LATER,
  label: "Pay later",
  hint: "Confirm your email address, and we keep your seats while you pay.",
};

/** The ways in which a buyer may pay for this event. */
export function paymentChoices({ payments }: PaymentServices, event: Event): PaymentChoice[] {
  const online = [...payments.providers.values()].filter((provider) => provider.serves(event));
  return [
    ...event.testMode ? TEST_CHOICES : [],
    ...online.map(({ name, label, hint }) => ({ name, label, hint })),
    ...event.allowOffline ? [PAY_LATER_CHOICE] : [],
  ];
}

/** How `due` will be paid by the way that the buyer chose, or why it cannot be. */
export function termsFor(
  services: PaymentServices,
  event: Event,
  payment: string | undefined,
  due: number,
  now: Date,
): Terms {
  if (due === 0) return { provider: "free" };
  if (!payment || !paymentChoices(services, event).some(({ name }) => name === payment)) {
    throw invalidField("payment", "Choose one of this event's ways to pay.", "payment_unavailable");
  }
  if (payment === "test") return { provider: payment };
  if (payment === "test_decline") {
    throw new Refusal("declined", "payment_declined", "The payment was declined. Your seats are still held.");
  }
  if (services.payments.providers.get(payment)?.isDown()) throw providerDown(services);
  const seconds = Math.max(event.holdSeconds, payment === PAY_LATER ? CONFIRM_EMAIL_MINUTES * 60 : 0);
  return { provider: payment, payBy: new Date(now.getTime() + seconds * 1000) };
}

export function providerDown({ config }: PaymentServices): Refusal {
  const message = "We cannot reach the payment service just now. Nothing was charged, and your seats are " +
    "still held. Please try again in a moment.";
  const retryAfterSeconds = Math.ceil(config.BREAKER_PAUSE_MS / 1000);
  return new Refusal("busy", "provider_unavailable", message, { retryAfterSeconds });
}

import { currencyExponent } from "@/lib/platform/money.ts";
import { Rejected } from "../provider.ts";

/** Where Stripe's API departs from ISO 4217. HUF and TWD are special only in payouts. */
const STRIPE_EXPONENTS: Record<string, number> = { ISK: 2, UGX: 2, MGA: 0 };

function shift(currency: string): number {
  const own = currencyExponent(currency);
  return (STRIPE_EXPONENTS[currency] ?? own) - own;
}

function scale(amount: number, digits: number): number {
  return digits < 0 ? amount / 10 ** -digits : amount * 10 ** digits;
}

/** Never rounds: the buyer pays the total that they saw, or nothing. */
export function toStripeAmount(amount: number, currency: string): number {
  const scaled = scale(amount, shift(currency));
  if (!Number.isInteger(scaled)) {
    throw new Rejected(`Card payments cannot be made in fractions of ${currency}.`);
  }
  return scaled;
}

export function fromStripeAmount(amount: number, currency: string): number {
  return Math.round(scale(amount, -shift(currency.toUpperCase())));
}

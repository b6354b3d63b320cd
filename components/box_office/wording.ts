import type { PaymentChoice } from "@/lib/checkout/checkout.ts";

const WAYS: Record<string, string> = {
  cash: "Cash",
  terminal: "Card terminal",
  complimentary: "Complimentary",
  offline: "Bank transfer",
  stripe: "Card online",
  test: "Test payment",
  free: "Nothing to pay",
};

export const COUNTER_PAYMENTS: PaymentChoice[] = [
  { name: "cash", label: WAYS.cash, hint: "Goes in your drawer." },
  { name: "terminal", label: WAYS.terminal, hint: "Take the payment on your own terminal first." },
  { name: "complimentary", label: WAYS.complimentary, hint: "Every ticket is free." },
];

export function wayOfPaying(provider: string): string {
  return WAYS[provider] ?? sentence(provider);
}

/** "Refund failed" from "refund_failed". */
export function sentence(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

import type { Message } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";

/** What a provider is asked to collect. Every repeat of the request carries the same values. */
export interface Charge {
  /** Our id for the payment. It serves as the idempotency key, and comes back in the news. */
  id: string;
  amount: number;
  currency: string;
  reference: string;
  description: string;
  email: string;
  returnUrl: string;
  payBy: Date;
}

export interface PaymentNews {
  kind: "payment";
  /** `Charge.id`, if the session carries one. */
  paymentId: string | null;
  sessionId: string;
  state: "open" | "processing" | "paid" | "ended";
  /** The provider's id for the money, once there is any. */
  paymentRef: string;
  amount: number;
  currency: string;
}

/** Money that leaves a payment. Its state only moves forward, so news may come in any order. */
export interface ReversalNews {
  kind: "refund" | "dispute";
  id: string;
  paymentRef: string;
  /** Our id, on a refund that we asked for. */
  refundId: string | null;
  amount: number;
  /** "undone": the refund failed or the dispute was won. */
  state: "pending" | "done" | "undone";
  failure?: string;
}

/** Something was refunded, and the provider must be asked what. */
export interface RefundsHint {
  kind: "refunds_changed";
  paymentRef: string;
}

export type News = PaymentNews | ReversalNews | RefundsHint;

export interface RefundRequest {
  id: string;
  paymentRef: string;
  amount: number;
  currency: string;
}

/** The provider has refused for good: asking again will not help. */
export class Rejected extends Error {}

/**
 * A service that takes money on a page of its own. Amounts are in Usher's minor units. A call throws
 * `Rejected` for a definite no, and anything else when the outcome is unknown.
 */
export interface Provider {
  /** The value of `payment` at checkout, and the end of its webhook's address. */
  name: string;
  label: Message;
  hint: Message;
  serves(event: Event): boolean;
  /** Whether it is known to be down, so that a buyer need not wait to find out. */
  isDown(): boolean;
  open(charge: Charge): Promise<{ sessionId: string; url: string }>;
  look(sessionId: string): Promise<PaymentNews>;
  /** Stops the page from taking money. It may throw if the buyer has just paid. */
  close(sessionId: string): Promise<PaymentNews>;
  findPayment(paymentRef: string): Promise<PaymentNews | null>;
  refund(request: RefundRequest): Promise<ReversalNews>;
  listRefunds(paymentRef: string): Promise<ReversalNews[]>;
  /** Throws a refusal unless the signature is good. `news` is null for an event that does not concern us. */
  readWebhook(
    body: Uint8Array,
    header: (name: string) => string | null,
  ): Promise<{ id: string; news: News | null }>;
}

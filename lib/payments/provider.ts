import type { Pace } from "@/lib/platform/pace.ts";
import type { Message } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";

/** What a provider is asked to collect. */
export interface Charge {
  /** Our id for the payment. It comes back in the news, and with `payBy` makes the idempotency key. */
  id: string;
  amount: number;
  currency: string;
  reference: string;
  description: string;
  email: string;
  /** The order's, for the provider's page. */
  language: string;
  returnUrl: string;
  payBy: Date;
}

export interface PaymentNews {
  kind: "payment";
  /** `Charge.id`, if the session carries one. */
  paymentId: string | null;
  sessionId: string;
  /**
   * "processing": the bank has it. "voucher": the buyer has yet to pay, in a shop or by transfer. "submitted":
   * one of those two, and only a look can tell which.
   */
  state: "open" | "submitted" | "processing" | "voucher" | "paid" | "ended";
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
  /** All that has been refunded of the payment, if the provider says. */
  total?: number;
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

/** The provider keeps answering that it gets too many calls. Nothing was done, and nothing is wrong. */
export class TooMany extends Error {}

/** A buyer who is waiting for a call. It goes before those that are made in the background. */
export interface Caller {
  /** Gives the call up. */
  signal: AbortSignal;
  /** Told each time that it may leave. */
  onTurn?(): void;
}

/**
 * A service that takes money on a page of its own. Amounts are in Usher's minor units. A call throws
 * `Rejected` for a definite no, and anything else when the outcome is unknown.
 */
export interface Provider {
  /** The value of `payment` at checkout, and the end of its webhook's address. */
  name: string;
  label: Message;
  hint: Message;
  serves(sale: Pick<Event, "testMode">): boolean;
  /** Whether it is known to be down, so that a buyer need not wait to find out. */
  isDown(): boolean;
  /** How fast it makes pages. */
  pace: Pick<Pace, "perSecond" | "currentRate">;
  open(charge: Charge, buyer: Caller): Promise<{ sessionId: string; url: string }>;
  look(sessionId: string, buyer?: Caller): Promise<PaymentNews>;
  /** Stops the page from taking money. It may throw if the buyer has just paid. */
  close(sessionId: string, buyer?: Caller): Promise<PaymentNews>;
  findPayment(paymentRef: string): Promise<PaymentNews | null>;
  refund(request: RefundRequest): Promise<ReversalNews>;
  listRefunds(paymentRef: string): Promise<ReversalNews[]>;
  /** Throws a refusal unless the signature is good. `news` is null for an event that does not concern us. */
  readWebhook(
    body: Uint8Array,
    header: (name: string) => string | null,
  ): Promise<{ id: string; news: News | null }>;
}

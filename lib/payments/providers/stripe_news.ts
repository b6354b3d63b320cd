import type Stripe from "stripe";
import type { News, PaymentNews, ReversalNews } from "../provider.ts";
import { fromStripeAmount } from "./stripe_amounts.ts";

function idOf(object: string | { id: string } | null): string {
  return typeof object === "string" ? object : object?.id ?? "";
}

/** A delayed method leaves its session complete and unpaid, even when it fails. Only the payment intent tells more. */
function stateOf(
  { status, payment_status, payment_intent: intent }: Stripe.Checkout.Session,
): PaymentNews["state"] {
  if (payment_status === "paid") return "paid";
  if (status === "expired") return "ended";
  if (status !== "complete") return "open";
  if (!intent || typeof intent === "string") return "submitted";
  if (intent.status === "requires_payment_method" || intent.status === "canceled") return "ended";
  return intent.status === "requires_action" ? "voucher" : "processing";
}

export function sessionNews(session: Stripe.Checkout.Session): PaymentNews {
  const currency = (session.currency ?? "").toUpperCase();
  return {
    kind: "payment",
    paymentId: session.metadata?.usher_payment ?? null,
    sessionId: session.id,
    state: stateOf(session),
    paymentRef: idOf(session.payment_intent),
    amount: fromStripeAmount(session.amount_total ?? 0, currency),
    currency,
  };
}

export function refundNews(refund: Stripe.Refund): ReversalNews {
  const undone = refund.status === "failed" || refund.status === "canceled";
  return {
    kind: "refund",
    id: refund.id,
    paymentRef: idOf(refund.payment_intent),
    refundId: refund.metadata?.usher_refund ?? null,
    amount: fromStripeAmount(refund.amount, refund.currency ?? ""),
    state: undone ? "undone" : refund.status === "succeeded" ? "done" : "pending",
    failure: undone ? refund.failure_reason ?? "canceled" : undefined,
  };
}

/** An inquiry, whose status starts with "warning", takes no money. */
function disputeNews(dispute: Stripe.Dispute): ReversalNews | null {
  if (dispute.status.startsWith("warning_") || dispute.status === "prevented") return null;
  return {
    kind: "dispute",
    id: dispute.id,
    paymentRef: idOf(dispute.payment_intent),
    refundId: null,
    amount: fromStripeAmount(dispute.amount, dispute.currency),
    state: dispute.status === "won" ? "undone" : dispute.status === "lost" ? "done" : "pending",
  };
}

export function eventNews(event: Stripe.Event): News | null {
  switch (event.type) {
    case "checkout.session.completed":
    case "checkout.session.async_payment_succeeded":
    case "checkout.session.expired":
      return sessionNews(event.data.object);
    case "checkout.session.async_payment_failed":
      return { ...sessionNews(event.data.object), state: "ended" };
    case "refund.created":
    case "refund.updated":
    case "refund.failed":
    case "charge.refund.updated":
      return refundNews(event.data.object);
    case "charge.refunded": {
      const { payment_intent, amount_refunded, currency } = event.data.object;
      const total = amount_refunded ? fromStripeAmount(amount_refunded, currency) : undefined;
      return { kind: "refunds_changed", paymentRef: idOf(payment_intent), total };
    }
    case "charge.dispute.created":
    case "charge.dispute.updated":
    case "charge.dispute.closed":
    case "charge.dispute.funds_withdrawn":
    case "charge.dispute.funds_reinstated":
      return disputeNews(event.data.object);
    default:
      return null;
  }
}

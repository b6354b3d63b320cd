import { msg } from "@/lib/i18n/message.ts";
import { timeout, TimeoutStrategy } from "cockatiel";
import { undoCheckout } from "./undo_checkout.ts";
import { getOrder, lockOrder } from "@/lib/orders/read_order.ts";
import { type Order } from "@/lib/orders/order.ts";
import { invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import { providerDown } from "@/lib/payments/choices.ts";
import { findRequest } from "@/lib/payments/payment_request.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { type Charge, type Provider, Rejected } from "@/lib/payments/provider.ts";

/**
 * Gives a pending order its `paymentUrl`; any other order comes back as it is. If the provider fails,
 * the order is cancelled and the buyer has the hold again. It is safe to repeat, from any process.
 */
export function startPayment(services: PaymentServices, order: Order): Promise<Order> {
  const { providers, starting } = services.payments;
  const provider = providers.get(order.method);
  if (!provider || order.status !== "pending" || order.paymentUrl || !order.whole) {
    return Promise.resolve(order);
  }
  let started = starting.get(order.id);
  if (!started) {
    started = openSession(services, provider, order).finally(() => starting.delete(order.id));
    starting.set(order.id, started);
  }
  return started;
}

async function openSession(services: PaymentServices, provider: Provider, order: Order): Promise<Order> {
  const { db, config, log } = services;
  const charge = await chargeFor(services, order);
  let session: { sessionId: string; url: string };
  try {
    // The buyer waits for one timeout, however many retries fit into it.
    session = await timeout(config.OUTSIDE_TIMEOUT_MS, TimeoutStrategy.Aggressive)
      .execute(() => provider.open(charge));
  } catch (error) {
    log.warn("a payment could not be started", { provider: provider.name, reason: String(error) });
    // The session may exist, but nobody can pay on a page whose address was never given out.
    await db.transaction(
      { idempotent: true },
      (tx) => undoCheckout(tx, services, order, "payment_failed", ({ paymentUrl }) => !paymentUrl),
    );
    return await unlessCancelled(services, order, error);
  }

  await db.transaction({ idempotent: true }, async (tx) => {
    const { status, paymentUrl } = await lockOrder(tx, order.id);
    await tx`
      update payment_requests set session_id = ${session.sessionId},
        check_at = least(now() + make_interval(secs => ${config.SWEEP_SECONDS}), ${charge.payBy}::timestamptz)
      where id = ${charge.id} and session_id is null`;
    if (status !== "pending" || paymentUrl) return;
    await tx`update orders set payment_url = ${session.url} where id = ${order.id}`;
  });
  return await unlessCancelled(services, order);
}

async function chargeFor(services: PaymentServices, order: Order): Promise<Charge> {
  const request = await findRequest(services.db.sql, order.id);
  if (!request) throw new Error(`Order ${order.reference} was placed without a payment request.`);
  const { id, amount, description, returnUrl } = request;
  const { currency, reference, email } = order;
  return { id, amount, currency, reference, description, email, returnUrl, payBy: order.payBy! };
}

/** A repeat in another process may have fared better or worse, and the order as it stands decides for both. */
async function unlessCancelled(services: PaymentServices, { id }: Order, error?: unknown): Promise<Order> {
  const order = await getOrder(services.db, id);
  if (order.status !== "cancelled") return order;
  throw error instanceof Rejected ? rejection(error) : providerDown(services);
}

function rejection({ message }: Rejected): Refusal {
  const text = msg("The payment service will not take this payment: {message} Your seats are still held.", {
    message,
  });
  return invalidField("payment", text, "payment_rejected");
}

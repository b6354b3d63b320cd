import { findHold, isLive } from "@/lib/inventory/hold.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Order } from "@/lib/orders/order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { providerDown } from "@/lib/payments/choices.ts";
import { findRequest } from "@/lib/payments/payment_request.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { PageOpener } from "./page_opener.ts";
import { countAhead } from "./page_turns.ts";

/** Longer than a provider usually takes, so that only a buyer who really waits is shown a page about it. */
const PAGE_PATIENCE_MS = 2_500;
const MAX_RETRY_AFTER_SECONDS = 10;

const openers = new WeakMap<PaymentServices["payments"], Map<string, PageOpener>>();

/** One for each provider. */
export function pageOpeners(services: PaymentServices): Map<string, PageOpener> {
  const { payments } = services;
  if (!openers.has(payments)) {
    openers.set(
      payments,
      new Map([...payments.providers].map(([name, provider]) => [name, new PageOpener(services, provider)])),
    );
  }
  return openers.get(payments)!;
}

/** A card order whose turn has not come. */
export function awaitsPage(
  { payments }: PaymentServices,
  { method, status, paymentUrl, whole }: Order,
): boolean {
  return status === "pending" && !paymentUrl && whole && payments.providers.has(method);
}

/**
 * Waits a little for a card order's `paymentUrl`, and otherwise leaves it waiting its turn. Any other order
 * comes back as it is. If the provider has failed, the order is cancelled and the buyer has the hold again.
 */
export async function startPayment(
  services: PaymentServices,
  order: Order,
  patienceMs = PAGE_PATIENCE_MS,
): Promise<Order> {
  if (!awaitsPage(services, order)) return order;
  const outcome = await pageOpeners(services).get(order.method)!.wait(order.id, patienceMs);
  if (!outcome) return order;
  if (outcome.paymentUrl) return { ...order, paymentUrl: outcome.paymentUrl, payBy: outcome.payBy };
  const current = await getOrder(services.db, order.id);
  if (current.paymentUrl || current.paidAt || current.status === "refunded") return current;
  throw await whyNoPage(services, order);
}

/** Whether a cancelled order never had a page, and so can go back to its holds. */
export async function endedWithoutPage({ db, payments }: PaymentServices, order: Order): Promise<boolean> {
  if (
    !order.whole || !payments.providers.has(order.method) || (await findRequest(db.sql, order.id))?.sessionId
  ) return false;
  return (await Promise.all(order.holdIds.map((id) => findHold(db.sql, id)))).some((hold) =>
    hold && isLive(hold)
  );
}

/** For a card order that ended without a page. */
export async function whyNoPage(services: PaymentServices, { id }: Order): Promise<Refusal> {
  const message = (await findRequest(services.db.sql, id))?.rejection;
  if (!message) return providerDown(services);
  const text = msg("The payment service will not take this payment: {message} Your seats are still held.", {
    message,
  });
  return invalidField("payment", text, "payment_rejected");
}

export interface PlaceInTurn {
  ahead: number;
  /** Roughly how long until its page is ready. */
  seconds: number;
}

export async function placeInTurn(services: PaymentServices, { id, method }: Order): Promise<PlaceInTurn> {
  const ahead = await countAhead(services.db.sql, id) ?? 0;
  return { ahead, seconds: Math.ceil(ahead / providerNamed(services, method).pace.perSecond) };
}

/** For a program: waits for as long as a provider may take, and then refuses. The order keeps its seats and its turn. */
export async function requirePaymentPage(services: PaymentServices, placed: Order): Promise<Order> {
  const order = await startPayment(services, placed, services.config.OUTSIDE_TIMEOUT_MS);
  if (!awaitsPage(services, order)) return order;
  const { ahead, seconds } = await placeInTurn(services, order);
  const text = msg(
    "Many are paying just now. Your seats and your turn are kept, so please ask again in a moment.",
  );
  // The next call waits too, so it should come well before the page does.
  const retryAfterSeconds = Math.max(1, Math.min(Math.floor(seconds / 2), MAX_RETRY_AFTER_SECONDS));
  throw new Refusal("busy", "payment_waiting", text, { retryAfterSeconds, ahead });
}

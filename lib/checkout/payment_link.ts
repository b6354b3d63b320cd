// A booking is paid by card through a link of ours, which lasts. The provider's page does not, so one is
// opened each time that the buyer needs it, for what is due then.
import { type Event, eventEnd } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { hasLapsed, isOpenBooking } from "@/lib/orders/booking.ts";
import { notUnpaid } from "@/lib/orders/confirm_order.ts";
import { type Order, wantedEvents } from "@/lib/orders/order.ts";
import { eventsOf, getOrder, lockOrder, openOrder } from "@/lib/orders/read_order.ts";
import { cardProvider } from "@/lib/payments/choices.ts";
import { findRequest, type PaymentRequest } from "@/lib/payments/payment_request.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import type { Caller, Provider } from "@/lib/payments/provider.ts";
import { describePurchase } from "@/lib/payments/waiting_request.ts";
import type { Config } from "@/lib/platform/config.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { payOrder } from "./pay_order.ts";
import { receivePayment } from "./receive_payment.ts";
import { closeSession } from "./reconcile.ts";

/** For so long the link leads to the same page, which the provider keeps open for longer still. */
const PAGE_SECONDS = 30 * 60;

export interface OnlineWays {
  provider?: Provider;
  test: boolean;
}

/** For a booking that is to be paid by link, and null for any other order. */
export function paymentLink(
  { BASE_URL }: Config,
  { id, method }: Pick<Order, "id" | "method">,
): string | null {
  return method === "link" ? `${BASE_URL}/orders/${id}/pay` : null;
}

/** How the buyer can pay a booking online now, whichever way was agreed. `events` include all of its own. */
export function onlineWays(
  services: PaymentServices,
  order: Order,
  events: Event[],
): OnlineWays {
  const wanted = events.filter(({ id }) => wantedEvents(order).includes(id));
  const isOn = (event: Event): boolean =>
    event.status !== "cancelled" && (order.issuedAt !== null || eventEnd(event) > new Date());
  if (!order.whole || !isOpenBooking(order) || hasLapsed(order) || !wanted.every(isOn)) {
    return { test: false };
  }
  return { provider: cardProvider(services, wanted), test: order.testMode };
}

/** The address of a page on which to pay what is due. Null if there is nothing to pay on one. */
export async function followLink(services: PaymentServices, id: string): Promise<string | null> {
  const order = await getOrder(services.db, id);
  const events = await eventsOf(services, { eventIds: wantedEvents(order) });
  const { provider } = onlineWays(services, order, events);
  if (!provider) return null;
  const earlier = await findRequest(services.db.sql, id);
  if (earlier && isCurrent(earlier, order)) return earlier.pageUrl;
  if (earlier && !await retire(services, earlier)) return null;

  const request = {
    id: crypto.randomUUID(),
    amount: order.due,
    description: describePurchase(services.languages, order, events),
    returnUrl: `${services.config.BASE_URL}/orders/${id}`,
  };
  const { currency, reference, email, language } = order;
  const payBy = new Date(Date.now() + PAGE_SECONDS * 1000);
  const { sessionId, url } = await ask(
    services,
    (buyer) => provider.open({ ...request, currency, reference, email, language, payBy }, buyer),
  );
  // Of two pages opened at once the first stands. Nobody can pay on one whose address was never given out.
  return await services.db.transaction({ idempotent: true }, async (tx) => {
    if ((await lockOrder(tx, id)).status !== "pending") return null;
    const current = await findRequest(tx, id);
    if (current && current.id !== earlier?.id) return current.pageUrl;
    await tx`delete from payment_requests where order_id = ${id}`;
    await insertRows(tx, "payment_requests", [{
      ...request,
      orderId: id,
      method: provider.name,
      paySeconds: PAGE_SECONDS,
      sessionId,
      pageUrl: url,
      pageUntil: payBy,
      checkAt: new Date(Date.now() + services.config.SWEEP_SECONDS * 1000),
    }]);
    return url;
  });
}

/** Pays a test booking, with no provider and no money. */
export function payAsTest(services: PaymentServices, id: string): Promise<void> {
  return services.db.transaction({ idempotent: true }, async (tx) => {
    const open = await openOrder(tx, id);
    if (open.part.status === "paid") return;
    if (!onlineWays(services, open.part, [...open.events.values()]).test) throw notUnpaid();
    await payOrder(tx, services, open, { method: "test", amount: open.order.due });
  });
}

function isCurrent({ state, amount, pageUntil }: PaymentRequest, { due }: Order): boolean {
  return state === "open" && amount === due && pageUntil! > new Date();
}

/** Makes sure that no money can come through an earlier page. False if some has come, or is on its way. */
async function retire(
  services: PaymentServices,
  { method, state, sessionId }: PaymentRequest,
): Promise<boolean> {
  if (state === "ended" || state === "paid") return true;
  const news = await ask(
    services,
    (buyer) => closeSession(providerNamed(services, method), sessionId!, buyer),
  );
  await receivePayment(services, method, news);
  return news.state === "ended";
}

async function ask<Answer>(
  { config, log }: PaymentServices,
  call: (buyer: Caller) => Promise<Answer>,
): Promise<Answer> {
  try {
    return await call({ signal: AbortSignal.timeout(config.OUTSIDE_TIMEOUT_MS) });
  } catch (error) {
    log.warn("a payment link could not be followed", { reason: String(error) });
    const text = msg(
      "We cannot open the payment page just now. Your booking stands, so please try the link again later.",
    );
    throw new Refusal("busy", "provider_unavailable", text, {
      retryAfterSeconds: Math.ceil(config.BREAKER_PAUSE_MS / 1000),
    });
  }
}

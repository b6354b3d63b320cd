import { cancelOrder } from "@/lib/refunds/cancel_order.ts";
import { hasLapsed, isBooking } from "@/lib/orders/booking.ts";
import { isUnpaid } from "@/lib/orders/order.ts";
import { getOrder, lockOrder } from "@/lib/orders/read_order.ts";
import { type Order } from "@/lib/orders/order.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import { findRequest, type PaymentRequest } from "@/lib/payments/payment_request.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import type { Caller, PaymentNews, Provider } from "@/lib/payments/provider.ts";
import { receivePayment } from "./receive_payment.ts";

/** What an unpaid order is waiting for. */
export interface Waiting {
  step: "provider" | "bank" | "voucher" | "email" | "pay_later" | "booking";
  amountDue: number;
}

interface Check {
  orderId: string;
  provider: string;
  sessionId: string;
  /** The order is past its deadline, or no longer pending. */
  over: boolean;
}

/** A sweep stops after this long, so that a backlog cannot hold up a shutdown. */
const SWEEP_BUDGET_MS = 4_000;
/** Few enough to leave the provider's cap on concurrent calls to buyers. */
const CHECKS_AT_ONCE = 4;
const ENDINGS_A_SWEEP = 1_000;
/** How long an overdue order stays pending while its provider cannot say whether it was paid. */
const GRACE_SECONDS = 300;
const REFRESH_EVERY_SECONDS = 2;
/** Saved up while nobody looks, so that a quick return from the provider still gets its answer. */
const SPARE_REFRESHES = 3;
const REFRESH_PATIENCE_MS = 3_000;

/** Even in a rush a page gets a look this long before its deadline, when its seats are not yet back on sale. */
const LAST_LOOK_SECONDS = 60;

/** So many webhooks within a minute show that they are arriving. */
const FLOWING_WEBHOOKS = 10;

export function noteWebhook({ payments: { webhooksAtMs } }: PaymentServices): void {
  if (webhooksAtMs.push(Date.now()) > FLOWING_WEBHOOKS) webhooksAtMs.shift();
}

/**
 * Asks about the payments that are due a look, ever less often, and once more at each deadline. In a rush, open
 * pages are left to their webhooks until the deadline is near.
 */
export async function reconcilePayments(services: PaymentServices): Promise<void> {
  const { db, config, payments, log } = services;
  const { webhooksAtMs } = payments;
  const flowing = webhooksAtMs.length === FLOWING_WEBHOOKS && webhooksAtMs[0] > Date.now() - 60_000;
  const lastLook = db.sql`o.pay_by - make_interval(secs => ${LAST_LOOK_SECONDS})`;
  await db.sql`
    update payment_requests p set check_at = least(${lastLook}, now() + interval '1 minute') from orders o
    where o.id = p.order_id and o.status = 'pending' and ${lastLook} > now() and p.id = any(array(
      select id from payment_requests where state = 'open' and check_at <= now() + make_interval(secs => ${
    SWEEP_BUDGET_MS / 1000
  })
        and (${flowing}::boolean or (select count(*) from payment_requests where turn is not null) > ${CHECKS_AT_ONCE})
      for update skip locked))`;
  for (const stopAtMs = Date.now() + SWEEP_BUDGET_MS; Date.now() < stopAtMs;) {
    const up = [...payments.providers.values()].filter((provider) => !provider.isDown()).map(({ name }) =>
      name
    );
    if (up.length === 0) return;
    const checks = await db.sql<Check[]>`
      with due as (
        select p.id, p.order_id, p.method as provider, o.status <> 'pending' or (o.pay_by <= now() and not o.keep) as over,
          case when o.status = 'pending' and not o.keep then o.pay_by end as pay_by
        from payment_requests p join orders o on o.id = p.order_id
        where p.check_at <= now() and p.method = any(${up}::text[])
        order by p.check_at limit ${CHECKS_AT_ONCE} for update of p skip locked
      )
      update payment_requests p set check_at = greatest(
        now() + make_interval(secs => ${config.SWEEP_SECONDS / 2}),
        least(now() + least(now() - p.created_at, interval '1 hour'), due.pay_by))
      from due where p.id = due.id returning due.order_id, due.provider, due.over, p.session_id`;
    await Promise.all(checks.map((check) =>
      reconcile(services, check)
        .catch((error) => log.warn("a payment could not be checked", { reason: String(error) }))
    ));
    if (checks.length < CHECKS_AT_ONCE) return;
  }
}

async function reconcile(
  services: PaymentServices,
  { orderId, provider: name, sessionId, over }: Check,
): Promise<void> {
  const provider = providerNamed(services, name);
  const news = over ? await closeSession(provider, sessionId) : await provider.look(sessionId);
  await receivePayment(services, name, news);
  if (over) await endIfOverdue(services, orderId);
}

/** The buyer may pay at the last moment, and then the page refuses to close. */
export function closeSession(provider: Provider, sessionId: string, buyer?: Caller): Promise<PaymentNews> {
  return provider.close(sessionId, buyer).catch(() => provider.look(sessionId, buyer));
}

/**
 * Ends the overdue orders that have no provider to ask, and those whose provider will not answer. One that waits
 * its turn gets the same grace, to take its seats again after a time when no process could keep them.
 */
export async function endOverdueOrders(services: PaymentServices): Promise<void> {
  const stopAtMs = Date.now() + SWEEP_BUDGET_MS;
  const overdue = await services.db.sql<{ id: string }[]>`
    select id from orders o
    where status = 'pending' and pay_by <= now() and not keep and (
      pay_by <= now() - make_interval(secs => ${GRACE_SECONDS})
      or not exists (select from payment_requests where order_id = o.id and (check_at is not null or turn is not null)))
    order by pay_by limit ${ENDINGS_A_SWEEP}`;
  for (const { id } of overdue) {
    if (Date.now() > stopAtMs) return;
    await endIfOverdue(services, id);
  }
}

function endIfOverdue(services: PaymentServices, orderId: string): Promise<void> {
  return services.db.transaction({ idempotent: true }, async (tx) => {
    const order = await lockOrder(tx, orderId);
    if (order.status === "pending" && hasLapsed(order)) {
      await cancelOrder(tx, services, order, "expired");
    }
  });
}

/**
 * The order as its page should show it. The buyer may be back before the webhook, so this asks the
 * provider, at a bounded rate for each order. Without an answer, the order stays as it was.
 */
export async function refreshPayment(
  services: PaymentServices,
  order: Order,
): Promise<{ order: Order; waiting: Waiting | null }> {
  if (!isUnpaid(order)) return { order, waiting: null };
  const { db } = services;
  const [turn] = await db.sql<{ method: string; sessionId: string }[]>`
    update payment_requests set refresh_at = make_interval(secs => ${REFRESH_EVERY_SECONDS}) +
      greatest(refresh_at, now() - make_interval(secs => ${REFRESH_EVERY_SECONDS * SPARE_REFRESHES}))
    where order_id = ${order.id} and check_at is not null and coalesce(refresh_at <= now(), true)
    returning method, session_id`;
  if (turn) await lookForBuyer(services, turn.method, turn.sessionId);
  const current = turn ? await getOrder(db, order.id) : order;
  const request = await findRequest(db.sql, order.id);
  const waiting = { step: stepOf(current, request), amountDue: current.due };
  return { order: current, waiting: isUnpaid(current) ? waiting : null };
}

/** Asks about a payment that somebody is waiting to hear of. Without a quick answer, nothing changes. */
export async function lookForBuyer(
  services: PaymentServices,
  name: string,
  sessionId: string,
): Promise<void> {
  await providerNamed(services, name).look(sessionId, { signal: AbortSignal.timeout(REFRESH_PATIENCE_MS) })
    .then((news) => receivePayment(services, name, news))
    .catch((error) => services.log.debug("a payment could not be refreshed", { reason: String(error) }));
}

function stepOf(order: Order, request: PaymentRequest | undefined): Waiting["step"] {
  if (order.method === PAY_LATER) return request?.emailKey ? "email" : "pay_later";
  if (request?.state === "voucher") return "voucher";
  if (request?.state === "processing") return "bank";
  return isBooking(order) ? "booking" : "provider";
}

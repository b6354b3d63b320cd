import { saveSpending } from "@/lib/gift_cards/spend.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { openAccounts } from "@/lib/ledger/payment.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import type { Order } from "@/lib/orders/order.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { orderTopic, TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { describePurchase } from "@/lib/payments/waiting_request.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { takePromoUses } from "@/lib/pricing/promo_counts.ts";
import { insertTickets } from "@/lib/tickets/insert_tickets.ts";
import type { Draft } from "./draft_order.ts";
import { confirmationLink } from "./pay_later.ts";

/** Writes new orders in a fixed number of statements, however many there are and however they are paid. */
export async function saveOrders(
  tx: Tx,
  { config, jobs, languages, metrics, payments }: PaymentServices,
  drafts: Draft[],
): Promise<void> {
  if (drafts.length === 0) return;
  const orders = drafts.map(({ order }) => order);
  const parts = orders.flatMap((order) => order.parts);
  const waiting = drafts.filter(({ order }) => order.status === "pending" && !isBooking(order)).map((
    draft,
  ) => (
    {
      ...draft,
      link: draft.order.method === PAY_LATER ? confirmationLink(config, draft.order, draft.events) : null,
    }
  ));
  const holdIds = arrayLiteral(orders.flatMap((order) => order.holdIds));
  const owners = arrayLiteral(orders.flatMap(({ id, holdIds }) => holdIds.map(() => id)));
  tx.afterCommit(() => orders.forEach((order) => metrics.orders.add(order.status)));
  await Promise.all([
    insertRows(tx, "orders", orders.map(rowOf)),
    insertRows(tx, "order_parts", parts),
    openAccounts(
      tx,
      drafts.map(({ order, spendings }) => (
        {
          account: order,
          parts: spendings,
          money: order.status === "paid"
            ? { method: order.method, amount: order.total - totalOf(spendings) }
            : undefined,
        }
      )),
    ),
    insertTickets(tx, orders.flatMap((order) => order.tickets)),
    insertRows(
      tx,
      "payment_requests",
      waiting.map((draft) => ({
        id: crypto.randomUUID(),
        orderId: draft.order.id,
        method: draft.order.method,
        amount: draft.order.due,
        description: describePurchase(languages, draft.order, draft.events),
        returnUrl: `${config.BASE_URL}/orders/${draft.order.id}`,
        paySeconds: draft.terms.paySeconds ?? 0,
        turn: payments.providers.has(draft.order.method) ? draft.order.number : null,
        emailKey: draft.link?.emailKey ?? null,
      })),
    ),
    // Outside a subquery, each list would be parsed again for every row.
    tx`
      update holds
      set order_id = (select ${owners}::text::uuid[])[array_position((select ${holdIds}::text::uuid[]), id)]
      where id = any(${holdIds}::text::uuid[])`.execute(),
    takePromoUses(tx, orders),
    saveSpending(tx, drafts.map(({ order, spendings }) => ({ orderId: order.id, spendings }))),
    jobs.enqueue(
      tx,
      TOPIC_JOBS,
      orders.flatMap(({ id, status, eventIds }) =>
        status === "paid" ? orderTopic("order.paid", id, eventIds.map((eventId) => ({ eventId }))) : []
      ),
    ),
    jobs.enqueue(tx, MAIL_JOBS, waiting.flatMap(({ link }) => link?.mails ?? [])),
  ]);
}

function rowOf(order: Order): object {
  return {
    id: order.id,
    eventId: order.eventId,
    number: order.number,
    reference: order.reference,
    holdIds: order.holdIds,
    status: order.status,
    channel: order.channel,
    method: order.method,
    testMode: order.testMode,
    name: order.name,
    email: order.email,
    phone: order.phone,
    note: order.note,
    billing: order.billing,
    newsWording: order.newsWording ?? null,
    language: order.language,
    currency: order.currency,
    total: order.total,
    credit: order.credit,
    payBy: order.payBy,
    dueOn: order.dueOn,
    keep: order.keep,
    keepDeposit: order.keepDeposit,
    createdAt: order.createdAt,
    paidAt: order.paidAt,
  };
}

import { totalOf } from "@/lib/ledger/balances.ts";
import type { Movement } from "@/lib/ledger/entry.ts";
import { getPayment } from "@/lib/ledger/payment.ts";
import { type Flag, raiseFlag, reviewFlags } from "@/lib/orders/flags.ts";
import type { Order } from "@/lib/orders/order.ts";
import { lockOrders } from "@/lib/orders/read_order.ts";
import { touchOrder } from "@/lib/orders/void_tickets.ts";
import { orderTopic, TOPIC_JOBS, type TopicData } from "@/lib/outbox/topic_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** Locks every order that has had money of a payment, and gives them with the latest first. */
export async function lockOrdersOf(tx: Tx, paymentId: string): Promise<Order[]> {
  for (let ids: string[] = [], orders: Order[] = [];;) {
    const { orderIds } = await getPayment(tx, paymentId);
    // An exchange that we waited for has added an order. With all of them locked, none can add more.
    if (orderIds.length === ids.length) return orders;
    ids = orderIds;
    orders = await lockOrders(tx, ids.toReversed());
  }
}

/** Tells staff, buyers and receivers of money that moved without our asking. */
export async function announce(
  tx: Tx,
  { jobs }: Platform,
  orders: Order[],
  movements: Movement[],
  { topic, flag, data }: { topic: string; flag?: Flag; data?: TopicData },
): Promise<void> {
  for (const order of orders) {
    const parts = [
      ...Map.groupBy(movements.filter(({ orderId }) => orderId === order.id), ({ eventId }) => eventId),
    ]
      .map(([eventId, own]) => ({ eventId, data: { amount: Math.abs(totalOf(own)), ...data } }));
    if (flag && parts.length > 0) await raiseFlag(tx, order, parts.map(({ eventId }) => eventId), flag);
    await reviewFlags(tx, order);
    if (parts.length > 0) await touchOrder(tx, order);
    await jobs.enqueue(tx, TOPIC_JOBS, orderTopic(topic, order.id, parts));
  }
}

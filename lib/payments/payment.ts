import { msg } from "@/lib/i18n/message.ts";
import { shareEvent } from "@/lib/events/find_event.ts";
import type { Event } from "@/lib/events/event.ts";
import { confirmOrder, isUnpaid, notUnpaid } from "@/lib/orders/confirm_order.ts";
import type { Funds, LedgerEntry } from "@/lib/ledger/ledger.ts";
import { lockOrder, type Order, type OrderRow } from "@/lib/orders/order.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { eventIdOf } from "@/lib/platform/ids.ts";
import type { PaymentServices } from "./payments.ts";
import type { PaymentNews } from "./provider.ts";

/** A row of `payments`, which migrations/004_payments.sql explains. Lock its order before changing its state. */
export interface Payment {
  id: string;
  orderId: string;
  amount: number;
  description: string;
  returnUrl: string;
  hook: string | null;
  hookData: unknown;
  sessionId: string | null;
  state: PaymentNews["state"];
  emailKey: string | null;
}

export async function findPayment(sql: Reader, orderId: string): Promise<Payment | undefined> {
  return (await sql<Payment[]>`select * from payments where order_id = ${orderId}`)[0];
}

/** What the buyer must pay: the total, unless an exchange brings a part of it. */
export async function amountDue(sql: Reader, order: OrderRow): Promise<number> {
  return (await findPayment(sql, order.id))?.amount ?? order.total;
}

/** Locks an order after its event, so that the event cannot be cancelled while the order is being paid. */
export async function lockWithEvent(tx: Tx, orderId: string): Promise<{ event: Event; order: Order }> {
  const event = await shareEvent(tx, eventIdOf(orderId, msg("There is no such order.")));
  return { event, order: await lockOrder(tx, orderId) };
}

export function eventEnd({ startsAt, durationMinutes }: Event): Date {
  return new Date(startsAt.getTime() + durationMinutes * 60_000);
}

export function paymentEntry({ id, eventId }: OrderRow, funds: Funds): LedgerEntry {
  return { ...funds, eventId, orderId: id, kind: "payment" };
}

/** Confirms a locked order with the amount due, after its hook has brought the rest. */
export async function payOrder(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  funds: Funds,
): Promise<Order> {
  if (!isUnpaid(order)) throw notUnpaid();
  const payment = await findPayment(tx, order.id);
  if (payment?.hook) {
    const hook = services.payments.hooks.get(payment.hook);
    if (!hook) throw new Error(`No payment hook called ${payment.hook} is registered.`);
    await hook(tx, order, { amount: order.total - payment.amount, data: payment.hookData });
  }
  const news = payment?.hook ? { reason: payment.hook } : undefined;
  return await confirmOrder(tx, services, order, [paymentEntry(order, funds)], news);
}

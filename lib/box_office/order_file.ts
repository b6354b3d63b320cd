import { msg } from "@/lib/i18n/message.ts";
import { type Order, readOrder } from "@/lib/orders/order.ts";
import { amountDue } from "@/lib/payments/payment.ts";
import { listRefunds, type Refund } from "@/lib/refunds/return_money.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { readReference } from "./order_query.ts";

export interface Movement {
  id: number;
  kind: string;
  amount: number;
  provider: string;
  actor: string;
  createdAt: Date;
}

/** All that staff see of an order, as of one moment. */
export interface OrderFile {
  order: Order;
  ledger: Movement[];
  refunds: Refund[];
  /** What the buyer must pay, if the order is unpaid. */
  due: number;
  promoCode: string | null;
  /** The orders on the other side of its exchanges. */
  exchanges: { reference: string; earlier: boolean }[];
}

export async function orderIdOf(sql: Reader, reference: string): Promise<string> {
  const [order] = await sql<{ id: string }[]>`select id from orders where reference = ${
    readReference(reference)
  }::text`;
  if (!order) throw notFound(msg("There is no such order."));
  return order.id;
}

export function getOrderFile(db: Database, id: string): Promise<OrderFile> {
  return db.transaction({ snapshot: true, idempotent: true }, async (tx) => {
    const order = await readOrder(tx, id);
    const [promo] = await tx<{ code: string }[]>`select code from promos where id = ${order.promoId}::int`;
    return {
      order,
      ledger: await tx<Movement[]>`
        select id, kind, amount, provider, actor, created_at from ledger where order_id = ${id} order by id`,
      refunds: await listRefunds(tx, order),
      due: await amountDue(tx, order),
      promoCode: promo?.code ?? null,
      exchanges: await tx<OrderFile["exchanges"]>`
        select o.reference, o.id = x.from_order_id as earlier
        from exchanges x join orders o on o.id in (x.order_id, x.from_order_id) and o.id <> ${id}
        where ${id}::uuid in (x.order_id, x.from_order_id) and o.paid_at is not null order by o.number`,
    };
  });
}

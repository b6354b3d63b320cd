import type { z } from "zod";
import { lockOrder, type Order, readOrder } from "@/lib/orders/order.ts";
import { lowerFlag } from "@/lib/payments/refund.ts";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";
import { buyerSchema } from "./buyer.ts";

export const correctionSchema = buyerSchema.extend({ version: integerIdSchema });

/** Changes the buyer's name or address. What is already so needs no version, so a repeat is harmless. */
export function correctOrder(
  db: Database,
  actor: Actor,
  orderId: string,
  correction: z.output<typeof correctionSchema>,
): Promise<Order> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const order = await lockOrder(tx, orderId);
    const { name = order.name, email = order.email, version } = correction;
    if (name === order.name && email === order.email) return order;
    if (version !== order.version) throw staleVersion("order");
    await tx`update orders set name = ${name}, email = ${email}, version = version + 1 where id = ${orderId}`;
    return await readOrder(tx, orderId);
  });
}

/**
 * Staff have looked at the order. A flag other than the one `seen` stays, and the order stays flagged
 * for as long as its buyer is owed money.
 */
export function clearFlag(db: Database, actor: Actor, orderId: string, seen?: string): Promise<void> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const { flag } = await lockOrder(tx, orderId);
    await lowerFlag(tx, orderId, seen ?? flag);
  });
}

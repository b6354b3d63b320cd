import type { z } from "zod";
import { lockOrder, type Order, readOrder } from "@/lib/orders/order.ts";
import { isPayingLater, mailConfirmationLink } from "@/lib/checkout/pay_later.ts";
import { findPayment, lockWithEvent } from "@/lib/payments/payment.ts";
import { lowerFlag } from "@/lib/refunds/refund.ts";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";
import { buyerSchema } from "./buyer.ts";

export const correctionSchema = buyerSchema.extend({ version: integerIdSchema });

/** Changes the buyer's name or address. What is already so needs no version, so a repeat is harmless. */
export function correctOrder(
  platform: Platform,
  actor: Actor,
  orderId: string,
  correction: z.output<typeof correctionSchema>,
): Promise<Order> {
  return platform.db.transaction({ actor, idempotent: true }, async (tx) => {
    const { event, order } = await lockWithEvent(tx, orderId);
    const { name = order.name, email = order.email, version } = correction;
    if (name === order.name && email === order.email) return order;
    if (version !== order.version) throw staleVersion();
    await tx`update orders set name = ${name}, email = ${email}, version = version + 1 where id = ${orderId}`;
    const corrected = await readOrder(tx, orderId);
    if (email !== order.email && isPayingLater(order) && (await findPayment(tx, orderId))?.emailKey) {
      await mailConfirmationLink(tx, platform, event, corrected);
    }
    return corrected;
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

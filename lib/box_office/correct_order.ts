import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import { isPayingLater, mailConfirmationLink } from "@/lib/checkout/pay_later.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { noteCorrectedBuyer } from "@/lib/orders/customer_hints.ts";
import { reviewFlags } from "@/lib/orders/flags.ts";
import type { Order } from "@/lib/orders/order.ts";
import { openOrder, readOrder, requireWhole } from "@/lib/orders/read_order.ts";
import { findRequest } from "@/lib/payments/payment_request.ts";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";
import { askForPayment } from "./booking_news.ts";
import { billingOf, buyerSchema } from "./buyer.ts";

export const correctionSchema = buyerSchema.extend({ version: integerIdSchema });

/**
 * Changes the buyer's details, or the note. What is already so needs no version, so a repeat is harmless. A new
 * address can be sent all of the order, so a part is not enough for this.
 */
export function correctOrder(
  platform: Platform,
  actor: Actor,
  id: string,
  correction: z.output<typeof correctionSchema>,
): Promise<Order> {
  return platform.db.transaction({ actor, idempotent: true }, async (tx) => {
    const open = await openOrder(tx, id);
    const order = open.part;
    const { name = order.name, email = order.email, phone = order.phone, note = order.note, version } =
      correction;
    const billing = correction.billing === undefined ? order.billing : billingOf(correction.billing);
    const readdressed = name !== order.name || email !== order.email ||
      !isDeepStrictEqual(billing, order.billing);
    if (!readdressed && phone === order.phone && note === order.note) return order;
    requireWhole(order);
    if (version !== order.version) throw staleVersion();
    await tx`
      update orders set name = ${name}, email = ${email}, phone = ${phone}, note = ${note},
        billing = ${billing && JSON.stringify(billing)}::text::jsonb, version = version + 1
      where id = ${id}`;
    if (name !== order.name || email !== order.email || phone !== order.phone) {
      await noteCorrectedBuyer(tx, order);
    }
    const corrected = await readOrder(tx, id);
    if (email !== order.email && isPayingLater(order) && (await findRequest(tx, id))?.emailKey) {
      await mailConfirmationLink(tx, platform, { ...open, order: corrected });
    }
    if (isOpenBooking(order) && (order.method === "invoice" ? readdressed : email !== order.email)) {
      await askForPayment(tx, platform, { ...open, order: corrected }, "order.resent");
    }
    return corrected;
  });
}

/**
 * Staff have looked at the order. A flag other than the one `seen` stays, and the order stays flagged
 * for as long as its buyer is owed money.
 */
export function clearFlag(db: Database, actor: Actor, id: string, seen?: string): Promise<void> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const { order, part } = await openOrder(tx, id);
    for (const flag of new Set(seen === undefined ? part.parts.flatMap(({ flag }) => flag ?? []) : [seen])) {
      await reviewFlags(tx, order, { eventIds: part.eventIds, flag });
    }
  });
}

import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import { noteCorrectedBuyer } from "@/lib/orders/customer_hints.ts";
import { type Order, wantedParts } from "@/lib/orders/order.ts";
import { openOrder, readOrder } from "@/lib/orders/read_order.ts";
import { orderTopic, TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { findRequest } from "@/lib/payments/payment_request.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { emailSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { countAttempt, type Limit, requireAttemptsLeft } from "@/lib/staff/throttle.ts";
import { isPayingLater, mailConfirmationLink } from "./pay_later.ts";

/** Counted from when the order was placed. */
const MINUTES = 60;
const TO_ONE_ADDRESS = 5;

export const addressSchema = z.object({ email: emailSchema });

function limitOf({ id }: Order): Limit {
  return { key: `address of order ${id}`, attempts: 2, minutes: MINUTES };
}

/** Only an address that the buyer has just typed, and has not yet proved by following a link. */
export async function mayCorrectAddress(sql: Reader, order: Order): Promise<boolean> {
  const recent = +order.createdAt > Date.now() - MINUTES * 60_000;
  if (!recent || !order.whole || order.channel !== "web" || !order.email || isBooking(order)) return false;
  const mailed = isPayingLater(order)
    ? (await findRequest(sql, order.id))?.emailKey
    : order.status === "paid";
  if (!mailed || (await sql`select from exchanges where order_id = ${order.id}`).length > 0) return false;
  return !(await orRefusal(() => requireAttemptsLeft({ sql }, limitOf(order))) instanceof Refusal);
}

/**
 * The buyer gives their order another address, and its mail goes there. This proves nothing about either address,
 * so it does no more than typing the new one at the checkout would have. A repeat is harmless.
 */
export function correctAddress(platform: Platform, id: string, email: string, client: string): Promise<void> {
  return platform.db.transaction({ idempotent: true }, async (tx) => {
    const open = await openOrder(tx, id);
    const order = open.part;
    if (email === order.email) return;
    if (!await mayCorrectAddress(tx, order)) {
      const text = msg("The address can no longer be changed here. Please contact the box office.");
      throw new Refusal("conflict", "address_settled", text);
    }
    const fromOneClient = Math.ceil(platform.config.WRITES_PER_MINUTE / 20);
    await countAttempt({ sql: tx }, [
      limitOf(order),
      { key: `addresses from ${client}`, attempts: fromOneClient, minutes: MINUTES },
      { key: `orders sent to ${email}`, attempts: TO_ONE_ADDRESS, minutes: MINUTES },
    ]);
    await tx`update orders set email = ${email}, version = version + 1 where id = ${id}`;
    await noteCorrectedBuyer(tx, order, { byBuyer: true });
    if (order.status === "paid") {
      const parts = wantedParts(order).map((eventId) => ({ eventId }));
      await platform.jobs.enqueue(tx, TOPIC_JOBS, orderTopic("order.resent", id, parts));
    } else await mailConfirmationLink(tx, platform, { ...open, order: await readOrder(tx, id) });
  });
}

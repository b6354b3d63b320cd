import { z } from "zod";
import { cancelOrder } from "@/lib/orders/cancel_order.ts";
import { lockOrder, type Order } from "@/lib/orders/order.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import { amountDue, lockWithEvent, payOrder } from "@/lib/payments/payment.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";

export const markPaidSchema = z.object({
  method: z.enum([PAY_LATER, "cash", "terminal"]).default(PAY_LATER)
    .describe("How the money came: offline is a bank transfer"),
});

/**
 * Staff have the money for an unpaid order. One that has ended gets its seats again if they are free;
 * otherwise this is refused and nothing is recorded.
 */
export function markPaid(
  services: PaymentServices,
  actor: Actor,
  orderId: string,
  method: z.output<typeof markPaidSchema>["method"] = PAY_LATER,
): Promise<Order> {
  return services.db.transaction({ actor }, async (tx) => {
    const { order } = await lockWithEvent(tx, orderId);
    const amount = await amountDue(tx, order);
    return await payOrder(tx, services, order, { provider: method, paymentRef: order.id, amount });
  });
}

/** Staff end a pending order before its deadline. */
export function cancelUnpaid(services: PaymentServices, actor: Actor, orderId: string): Promise<void> {
  return services.db.transaction(
    { actor },
    async (tx) => cancelOrder(tx, services, await lockOrder(tx, orderId), "staff"),
  );
}

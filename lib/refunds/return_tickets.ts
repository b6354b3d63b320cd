import { msg } from "@/lib/i18n/message.ts";
import { z } from "zod";
import { type Order, readOrder } from "@/lib/orders/order.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { refundTickets } from "./return_money.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { lockStanding, ticketIdsSchema, ticketsToChange } from "@/lib/changes/rules.ts";

export const returnSchema = z.object({
  tickets: ticketIdsSchema.describe("These become void, and their seats go back on sale"),
});

/** Takes tickets back from their buyer, and refunds what remains of their price and fee. */
export async function returnTickets(
  services: PaymentServices,
  orderId: string,
  input: z.output<typeof returnSchema>,
  idempotencyKey?: string | null,
): Promise<{ order: Order; amount: number }> {
  if (!isUuid(orderId)) throw notFound(msg("There is no such order."));
  // With a key of our own, the transaction can run again when the outcome of its commit is unknown.
  const attempt = { scope: `return/${orderId}`, key: idempotencyKey ?? crypto.randomUUID(), request: input };
  return await services.db.transaction({ idempotent: true }, async (tx) => {
    const amount = await idempotently(tx, attempt, async () => {
      const standing = await lockStanding(tx, orderId);
      const tickets = ticketsToChange(standing, "return", input.tickets);
      return await refundTickets(tx, services, standing.order, tickets, "return");
    });
    return { order: await readOrder(tx, orderId), amount };
  });
}

import { z } from "zod";
import { openChanges, ticketIdsSchema, ticketsToChange } from "@/lib/changes/rules.ts";
import type { Order } from "@/lib/orders/order.ts";
import { noSuchOrder, readOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { refundTickets } from "./return_money.ts";

export const returnSchema = z.object({
  tickets: ticketIdsSchema.describe("These become void, and their seats go back on sale"),
});

/** Takes tickets back from their buyer, and refunds what remains of their price and fee. */
export async function returnTickets(
  services: PaymentServices,
  id: string,
  input: z.output<typeof returnSchema>,
  idempotencyKey?: string | null,
): Promise<{ order: Order; amount: number }> {
  if (!isUuid(id)) throw noSuchOrder();
  // With a key of our own, the transaction can run again when the outcome of its commit is unknown.
  const attempt = { scope: `return/${id}`, key: idempotencyKey ?? crypto.randomUUID(), request: input };
  return await services.db.transaction({ idempotent: true }, async (tx) => {
    const amount = await idempotently(tx, attempt, async () => {
      const { order, nights } = await openChanges(tx, id);
      return await refundTickets(
        tx,
        services,
        order,
        ticketsToChange(nights, "return", input.tickets),
        "return",
      );
    });
    return { order: await readOrder(tx, id), amount };
  });
}

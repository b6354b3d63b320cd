import { z } from "zod";
import { checkCompanionsLeave } from "@/lib/changes/companions.ts";
import { openChanges, ticketIdsSchema, ticketsToChange } from "@/lib/changes/rules.ts";
import { money, msg } from "@/lib/i18n/message.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import { noSuchOrder, readOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { sum } from "@/lib/platform/money.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { refundFor, worthTooLittle } from "./lost_discount.ts";
import { refundTickets } from "./return_money.ts";

export const returnSchema = z.object({
  tickets: ticketIdsSchema.describe("These become void, and their seats go back on sale"),
  expectedDiscountLost: z.int().optional().describe(
    "What the buyer knows that their other tickets lose of an offer. Any other figure is refused, with the right one",
  ),
});

/** Takes tickets back from their buyer, and refunds what remains of their price and fee. */
export async function returnTickets(
  services: PaymentServices,
  id: string,
  input: z.output<typeof returnSchema>,
  idempotencyKey?: string | null,
): Promise<{ order: Order; amount: number }> {
  if (!isUuid(id)) throw noSuchOrder();
  await checkCompanionsLeave(services, id, input.tickets);
  // With a key of our own, the transaction can run again when the outcome of its commit is unknown.
  const attempt = { scope: `return/${id}`, key: idempotencyKey ?? crypto.randomUUID(), request: input };
  return await services.db.transaction({ idempotent: true }, async (tx) => {
    const amount = await idempotently(tx, attempt, async () => {
      const { order, nights } = await openChanges(tx, id);
      const tickets = ticketsToChange(nights, "return", input.tickets);
      await checkLoss(tx, order, tickets, input.expectedDiscountLost);
      return await refundTickets(tx, services, order, tickets, "return");
    });
    return { order: await readOrder(tx, id), amount };
  });
}

async function checkLoss(tx: Tx, order: Order, tickets: OrderTicket[], expected?: number): Promise<void> {
  const { currency } = order;
  const { amount, discountLost } = await refundFor(tx, order, tickets);
  if (discountLost > sum(tickets.map(({ worth }) => worth))) throw worthTooLittle(discountLost, currency);
  if ((expected ?? discountLost) === discountLost) return;
  const values = { amount: money(amount, currency), lost: money(discountLost, currency) };
  const text = discountLost > 0
    ? msg(
      "Without these tickets, your others lose {lost} of their discount. So you would get {amount} back.",
      values,
    )
    : msg("You would get {amount} back.", { amount: values.amount });
  throw new Refusal("conflict", "discount_changed", text, { amount, discountLost, currency });
}

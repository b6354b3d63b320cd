import { z } from "zod";
import { drawFunds } from "@/lib/orders/ledger.ts";
import { lockOrder, type Order, readOrder } from "@/lib/orders/order.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { idempotently } from "./idempotency.ts";
import type { PaymentServices } from "./payments.ts";
import {
  devalueTickets,
  HAND_BACK_FLAG,
  refundable,
  refundTickets,
  returnFunds,
  returnMoney,
} from "./return_money.ts";

export const refundSchema = z.object({
  tickets: z.array(z.string().max(36)).min(1, "Choose at least one ticket.").max(200).optional()
    .describe("These become void, and their seats go back on sale"),
  amount: z.int("Give a whole number of minor units.").min(1, "Give an amount above zero.").optional()
    .describe("The tickets stay valid"),
}).refine(({ tickets, amount }) => !tickets !== !amount, "Give either tickets or an amount.");

export type RefundInput = z.output<typeof refundSchema>;

export const REFUND_FAILED_FLAG = "A refund failed, so the buyer is still owed money.";

/** Refunds tickets or an amount. A repeat with the same key refunds nothing more. */
export function refund(
  services: PaymentServices,
  actor: Actor,
  orderId: string,
  input: RefundInput,
  idempotencyKey?: string | null,
): Promise<{ order: Order; amount: number }> {
  // With a key of our own, the transaction can run again when the outcome of its commit is unknown.
  const attempt = { scope: `refund/${orderId}`, key: idempotencyKey ?? crypto.randomUUID(), request: input };
  return services.db.transaction({ actor, idempotent: true }, async (tx) => {
    const amount = await idempotently(tx, attempt, async () => {
      const order = await lockOrder(tx, orderId);
      return input.tickets
        ? await refundTickets(tx, services, order, chosenTickets(order, input.tickets), "staff")
        : await refundAmount(tx, services, order, input.amount!);
    });
    return { order: await readOrder(tx, orderId), amount };
  });
}

function chosenTickets(order: Order, ids: string[]): Ticket[] {
  const tickets = order.tickets.filter((ticket) => ids.includes(ticket.id));
  if (tickets.length !== ids.length) throw invalidField("tickets", "Name tickets of this order, each once.");
  return tickets;
}

async function refundAmount(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  amount: number,
): Promise<number> {
  const remaining = refundable(order);
  if (amount > remaining) {
    const message = `Only ${
      formatMoney(remaining, order.currency, services.config.LOCALE)
    } remains to be refunded.`;
    throw new Refusal("conflict", "refund_too_large", message, { remaining, fields: { amount: message } });
  }
  await devalueTickets(tx, order, amount);
  await returnMoney(tx, services, order, amount, "staff");
  return amount;
}

/** Staff have given back cash, a terminal payment or a transfer. A repeat is harmless. */
export function markHandedBack(
  { db }: PaymentServices,
  actor: Actor,
  orderId: string,
  refundId: string,
): Promise<void> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    await lockOrder(tx, orderId);
    if (!isUuid(refundId)) throw invalidField("refund", "Choose one of this order's refunds.");
    await tx`
      update refunds set status = 'done', actor = ${actor.label}
      where id = ${refundId} and order_id = ${orderId} and status = 'to_hand_back'`;
    await tx`
      update orders set flag = null
      where id = ${orderId} and flag = ${HAND_BACK_FLAG}
        and not exists (select from refunds where order_id = ${orderId} and status = 'to_hand_back')`;
  });
}

/** Clears what an order owes its buyer: through the provider once more, or because staff have paid it themselves. */
export function payOwed(
  services: PaymentServices,
  actor: Actor,
  orderId: string,
  how: "provider" | "by_hand",
): Promise<void> {
  return services.db.transaction({ actor }, async (tx) => {
    const order = await lockOrder(tx, orderId);
    if (order.owed <= 0) throw new Refusal("conflict", "nothing_owed", "This order owes its buyer nothing.");
    await tx`update orders set owed = 0, flag = nullif(flag, ${REFUND_FAILED_FLAG}) where id = ${orderId}`;
    const funds = await drawFunds(tx, orderId, order.owed);
    await returnFunds(tx, services, order, funds, "staff", how === "by_hand");
  });
}

import { verbatim } from "@/lib/i18n/message.ts";
import { z } from "zod";
import { drawFunds } from "@/lib/ledger/ledger.ts";
import { namedTickets } from "@/lib/orders/named_tickets.ts";
import { lockOrder, type Order, readOrder } from "@/lib/orders/order.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { LETTERS } from "@/lib/outbox/outbox.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import { ticketRefundedLetters } from "@/lib/payments/holder_letters.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { lockWithEvent } from "@/lib/payments/payment.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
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

/** The way of paying that the cash-up lists a repayment under. */
const PAID_AS = { cash: "cash", by_hand: PAY_LATER };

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
      const { event, order } = await lockWithEvent(tx, orderId);
      if (!input.tickets) return await refundAmount(tx, services, order, input.amount!);
      const tickets = namedTickets(order.tickets, input.tickets);
      await services.jobs.enqueue(tx, LETTERS, ticketRefundedLetters(services.config, event, tickets));
      return await refundTickets(tx, services, order, tickets, "staff");
    });
    return { order: await readOrder(tx, orderId), amount };
  });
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
    throw new Refusal("conflict", "refund_too_large", message, {
      remaining,
      fields: { amount: verbatim(message) },
    });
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
    await lowerFlag(tx, orderId, HAND_BACK_FLAG);
  });
}

/** Clears what an order owes its buyer: through the provider once more, or because staff have paid it themselves. */
export function payOwed(
  services: PaymentServices,
  actor: Actor,
  orderId: string,
  how: "provider" | keyof typeof PAID_AS,
): Promise<void> {
  return services.db.transaction({ actor }, async (tx) => {
    const order = await lockOrder(tx, orderId);
    if (order.owed <= 0) throw new Refusal("conflict", "nothing_owed", "This order owes its buyer nothing.");
    await tx`update orders set owed = 0 where id = ${orderId}`;
    const funds = await drawFunds(tx, orderId, order.owed);
    await returnFunds(
      tx,
      services,
      order,
      funds,
      "staff",
      how === "provider" ? {} : { paidAs: PAID_AS[how] },
    );
    await lowerFlag(tx, orderId, REFUND_FAILED_FLAG);
  });
}

/** Takes `flag` off a locked order. While money is due to the buyer, a flag that says so takes its place. */
export async function lowerFlag(tx: Tx, orderId: string, flag: string | null): Promise<void> {
  await tx`
    update orders set flag = case
      when owed > 0 then ${REFUND_FAILED_FLAG}::text
      when exists (select from refunds where order_id = ${orderId} and status = 'to_hand_back')
        then ${HAND_BACK_FLAG}::text
      end
    where id = ${orderId} and flag is not distinct from ${flag}::text`;
}

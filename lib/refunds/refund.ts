// What staff do about money going back.
import { z } from "zod";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { giveCredit } from "@/lib/gift_cards/refunds.ts";
import { money, msg, rule } from "@/lib/i18n/message.ts";
import { payableDebts, totalOf } from "@/lib/ledger/balances.ts";
import { keptLines, keptOf } from "@/lib/ledger/deposits.ts";
import { movement } from "@/lib/ledger/entry.ts";
import { linesOfTickets } from "@/lib/ledger/line.ts";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { post } from "@/lib/ledger/post.ts";
import { drawShares } from "@/lib/ledger/shares.ts";
import { namedExtras } from "@/lib/orders/extra_lines.ts";
import { reviewFlags } from "@/lib/orders/flags.ts";
import { holderMails } from "@/lib/orders/holder_mail.ts";
import { namedTickets } from "@/lib/orders/named_tickets.ts";
import { ofEvents, type Order, refundable, validTickets } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { type OpenOrder, openOrder, readOrder } from "@/lib/orders/read_order.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import { fieldRefusal, invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { refundFor } from "./lost_discount.ts";
import { refundTickets, returnFunds } from "./return_money.ts";

/** Twenty holds of two hundred seats. */
const MAX_TICKETS = 4_000;

export const refundSchema = z.object({
  tickets: z.array(z.string().max(36)).min(1, rule("Choose at least one ticket.")).max(MAX_TICKETS).optional()
    .describe("These become void, and their seats go back on sale"),
  lines: z.array(z.string().max(36)).min(1, rule("Choose at least one item.")).max(MAX_TICKETS).optional()
    .describe("Add-ons and donations, by their lines' ids. A night's add-ons go with its last ticket anyway"),
  amount: z.int(rule("Give a whole number of minor units.")).min(1, rule("Give an amount above zero."))
    .optional()
    .describe("It comes first out of any money that was kept. The tickets stay valid"),
  eventId: integerIdSchema.optional().describe("Takes the amount off this event's tickets alone"),
  asCredit: z.boolean().optional().describe(
    "Only if the buyer has agreed: it goes onto a new gift card, in place of money",
  ),
}).refine(
  ({ tickets, lines, amount }) => !(tickets ?? lines) !== !amount,
  rule("Give either tickets or an amount."),
);

export const handBackSchema = z.object({
  refund: z.string().max(36).describe("A refund with the status to_hand_back"),
  method: z.enum(
    ["cash", "terminal", PAY_LATER, ELSEWHERE, GIFT_CARD],
    rule("Choose how the money went back."),
  )
    .optional()
    .describe(
      "How the price of an imported ticket went back: cash by default, or elsewhere through the old system. " +
        "For any refund, gift_card is credit that the buyer has agreed to",
    ),
});

export const repaymentSchema = z.object({
  how: z.enum(["provider", "cash", "by_hand", GIFT_CARD]).describe(
    "Send it through the provider again, or record that staff paid it in cash, or by hand by bank transfer. " +
      "gift_card is credit that the buyer has agreed to",
  ),
});

export type RefundInput = z.output<typeof refundSchema>;

/** The method that a repayment counts under. */
const PAID_AS = { provider: undefined, cash: "cash", by_hand: PAY_LATER, [GIFT_CARD]: GIFT_CARD };

/**
 * Refunds tickets or an amount. A repeat with the same key refunds nothing more. With `confirmed`, tickets
 * are refunded only if they are still worth that.
 */
export function refund(
  services: PaymentServices,
  actor: Actor,
  id: string,
  input: RefundInput,
  idempotencyKey?: string | null,
  confirmed?: number,
): Promise<{ order: Order; amount: number }> {
  // With a key of our own, the transaction can run again when the outcome of its commit is unknown.
  const attempt = { scope: `refund/${id}`, key: idempotencyKey ?? crypto.randomUUID(), request: input };
  return services.db.transaction({ actor, idempotent: true }, async (tx) => {
    const amount = await idempotently(tx, attempt, async () => {
      const open = await openOrder(tx, id);
      if (input.amount) return await refundAmount(tx, services, open, input);
      const { order, part, events } = open;
      const tickets = input.tickets ? namedTickets(part.tickets, input.tickets) : [];
      const extras = namedExtras(part, input.lines ?? []);
      if (confirmed !== undefined && confirmed !== (await refundFor(tx, order, tickets, extras)).amount) {
        throw worthChanged();
      }
      await services.jobs.enqueue(
        tx,
        MAIL_JOBS,
        holderMails(services.config, "holder_refunded", order, events, tickets),
      );
      return await refundTickets(
        tx,
        services,
        order,
        tickets,
        "staff",
        extras,
        input.asCredit ? GIFT_CARD : undefined,
      );
    });
    return { order: await readOrder(tx, id), amount };
  });
}

/** The part of an order that an amount may come off, if it is worth that much. */
export function checkAmount(order: Order, amount: number, eventId?: number): Order {
  if (eventId !== undefined && !order.eventIds.includes(eventId)) {
    throw invalidField("eventId", msg("This order has nothing of that event."));
  }
  const part = eventId === undefined ? order : partOf(order, [eventId]);
  const remaining = refundable(part);
  if (amount <= remaining) return part;
  const text = msg("Only {amount} remains to be refunded.", { amount: money(remaining, order.currency) });
  throw fieldRefusal("conflict", "refund_too_large", "amount", text, { remaining });
}

async function refundAmount(
  tx: Tx,
  services: PaymentServices,
  { order, part }: OpenOrder,
  { amount = 0, eventId, asCredit }: RefundInput,
): Promise<number> {
  const from = checkAmount(part, amount, eventId);
  const kept = Math.min(amount, keptOf(from));
  const shares = [
    ...drawShares(order, keptLines(from), kept),
    ...drawShares(order, linesOfTickets(order, validTickets(from)), amount - kept),
  ];
  await returnFunds(tx, services, order, shares, {
    reason: "staff",
    outOf: "shares",
    paidAs: asCredit ? GIFT_CARD : undefined,
  });
  return amount;
}

/** Staff have given back cash, a terminal payment or a transfer, which counts today. A repeat is harmless. */
export function markHandedBack(
  { db, cache, jobs, config }: PaymentServices,
  actor: Actor,
  id: string,
  refundId: string,
  method: z.output<typeof handBackSchema>["method"] = "cash",
): Promise<void> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const { order, part } = await openOrder(tx, id);
    if (!isUuid(refundId)) throw invalidField("refund", msg("Choose one of this order's refunds."));
    const { count } = await tx`
      update refunds set status = 'done', actor = ${actor.label},
        method = case when method = ${ELSEWHERE} or ${
      method === GIFT_CARD
    }::boolean then ${method} else method end
      where id = ${refundId} and order_id = ${order.id} and event_id = any(${part.eventIds}::int[])
        and status = 'to_hand_back'`;
    if (count === 0) return;
    const due = order.entries.filter(({ source, kind }) => source === refundId && kind === "refund_due");
    const paid = due.map((entry) =>
      entry.method === ELSEWHERE || method === GIFT_CARD ? { ...entry, method } : entry
    );
    await post(tx, [order], paid.map((entry) => movement(entry, "handed_back", entry.share, 0, refundId)));
    await reviewFlags(tx, order);
    if (method !== GIFT_CARD) return;
    const funds = due.map((entry) => ({ ...entry, amount: -entry.share }));
    await giveCredit(tx, cache, order, funds);
    const { email: to, language, name, reference, currency, testMode } = order;
    const values = {
      name,
      reference,
      currency,
      testMode,
      amount: totalOf(funds),
      url: `${config.BASE_URL}/orders/${order.id}`,
    };
    if (to) await jobs.enqueue(tx, MAIL_JOBS, [{ to, language, kind: "gift_card_credit", values }]);
  });
}

/** Clears what an order owes its buyer: through the provider once more, or because staff have paid it themselves. */
export function payOwed(
  services: PaymentServices,
  actor: Actor,
  id: string,
  how: keyof typeof PAID_AS,
): Promise<void> {
  return services.db.transaction({ actor }, async (tx) => {
    const { order, part } = await openOrder(tx, id);
    const debts = payableDebts({ entries: ofEvents(order.entries, part.eventIds) });
    if (debts.length === 0) {
      throw new Refusal("conflict", "nothing_owed", msg("This order owes its buyer nothing."));
    }
    await returnFunds(tx, services, order, debts, { reason: "staff", outOf: "owed", paidAs: PAID_AS[how] });
  });
}

function worthChanged(): Refusal {
  const text = msg(
    "The order changed after you saw the amount, so nothing was refunded. Check it and start again.",
  );
  return new Refusal("conflict", "total_changed", text);
}

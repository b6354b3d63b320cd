import { z } from "zod";
import { payOrder } from "@/lib/checkout/pay_order.ts";
import { payWithCard } from "@/lib/checkout/pay_with_card.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { codeSchema } from "@/lib/gift_cards/codes.ts";
import { money, msg, rule } from "@/lib/i18n/message.ts";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { notUnpaid } from "@/lib/orders/confirm_order.ts";
import { isUnpaid, type Order } from "@/lib/orders/order.ts";
import { openOrder, readOrder } from "@/lib/orders/read_order.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { amountSchema } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { cancelOrder } from "@/lib/refunds/cancel_order.ts";
import { tellOfAmendment } from "./booking_news.ts";
import { staffMethodSchema } from "./booking_terms.ts";
import { payElsewhere, requirePayableElsewhere } from "./paid_elsewhere.ts";

export const markPaidSchema = z.object({
  method: z.enum(
    [...staffMethodSchema.options, ELSEWHERE, GIFT_CARD],
    rule("Choose cash, terminal or bank transfer."),
  )
    .default(PAY_LATER)
    .describe(
      "How the money came: offline is a bank transfer, and elsewhere an imported booking's old system",
    ),
  amount: amountSchema.min(1, rule("Give an amount above zero.")).optional()
    .describe("For a part of what is due. The order is paid once the parts add up"),
  giftCard: codeSchema.optional().describe("The code of a gift card that pays, by default as much as it can"),
});

/**
 * Staff have money for an unpaid order: by default all that is due on what their id opens. One that has ended
 * gets its seats again if they are free; otherwise this is refused and nothing is recorded. A repeat with the
 * same key records nothing more.
 */
export function markPaid(
  services: PaymentServices,
  actor: Actor,
  id: string,
  input: z.output<typeof markPaidSchema>,
  key?: string | null,
): Promise<Order> {
  return services.db.transaction({ actor }, async (tx) => {
    await idempotently(tx, { scope: `payment/${id}`, key, request: input }, async () => {
      const open = await openOrder(tx, id);
      const { due, currency, whole } = open.part;
      if (!isUnpaid(open.order) || (due === 0 && !whole)) throw notUnpaid();
      const { method, amount = due } = input;
      if (amount > due) {
        throw invalidField("amount", msg("Only {due} is due.", { due: money(due, currency) }));
      }
      if (method === GIFT_CARD || input.giftCard) {
        await payWithCard(tx, services, open, input.giftCard ?? "", input.amount);
        return await tellOfAmendment(tx, services, open.order.id, "payment");
      }
      if (method === ELSEWHERE) {
        requirePayableElsewhere(open.part);
        return await payElsewhere(tx, services, open.order, amount);
      }
      await payOrder(tx, services, open, { method, amount });
      await tellOfAmendment(tx, services, open.order.id, "payment");
    });
    return await readOrder(tx, id);
  });
}

export const cancellationQuery = z.object({
  deposit: z.enum(["refund", "keep"], rule("Say whether the deposit is refunded or kept.")).optional()
    .describe(
      "What becomes of what has been paid. By default it is refunded, unless the booking has keepDeposit",
    ),
});

/** Staff end a pending order, or as much of it as their id opens. */
export async function cancelUnpaid(
  services: PaymentServices,
  actor: Actor,
  id: string,
  { deposit }: z.output<typeof cancellationQuery> = {},
): Promise<void> {
  await services.db.transaction({ actor }, async (tx) => {
    const { order, part } = await openOrder(tx, id);
    if (deposit) order.keepDeposit = deposit === "keep";
    await cancelOrder(tx, services, order, "staff", part.eventIds);
  });
}

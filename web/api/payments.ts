import { z } from "zod";
import { eventIdOrNull } from "@/lib/ledger/line.ts";
import type { Refund } from "@/lib/refunds/return_money.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { type PromoScope, showsTestUse } from "@/lib/pricing/promo_scope.ts";
import { type Promo, promoState, usesOf } from "@/lib/pricing/promo_use.ts";
import { orderShape } from "./shapes.ts";

export const promoShape = z.object({
  id: z.int(),
  code: z.string(),
  state: z.enum(["active", "not_yet", "ended", "used_up"]),
  percentOff: z.number().nullable(),
  amountOff: z.int().nullable(),
  currency: z.string().nullable().describe("Of amountOff"),
  presale: z.boolean(),
  startsAt: z.string().nullable(),
  endsAt: z.string().nullable(),
  maxOrders: z.int().nullable(),
  maxTickets: z.int().nullable(),
  count: z.int().nullable().describe("How many single-use codes it has, if it is a batch"),
  ordersUsed: z.int().describe(
    "Real orders. While its event or show is in test mode and has none, test orders",
  ),
  ticketsUsed: z.int(),
});

export const refundShape = z.object({
  id: z.string(),
  eventId: z.int().nullable().describe("Null for a donation or a gift card"),
  amount: z.int(),
  payment: z.string().describe("The way that the money came, and goes back"),
  reason: z.string(),
  status: z.enum(["queued", "sent", "to_hand_back", "done", "failed"]),
  failure: z.string().nullable(),
  createdAt: z.iso.datetime(),
});

export const refundedOrderShape = orderShape.extend({ amount: z.int().describe("What this call refunded") });

export const cancellationShape = z.object({
  orders: z.int(),
  ordersLeft: z.int().describe("Still paid or pending"),
  refundsQueued: z.int().describe("Not yet accepted by the payment provider"),
  refundsToHandBack: z.int(),
  ordersOwed: z.int().describe("Their refund failed"),
  refunded: z.int(),
  notYetMade: z.int().describe("The part of `refunded` that is queued, or waits to be handed back"),
});

export function promoJson(scope: PromoScope, promo: Promo): z.output<typeof promoShape> {
  const { id, code, percentOff, amountOff, presale, startsAt, endsAt, maxOrders, maxTickets } = promo;
  const testMode = showsTestUse(promo, scope);
  const used = usesOf(promo, testMode);
  return {
    ...{ id, code, percentOff, amountOff, presale, maxOrders, maxTickets },
    state: promoState(promo, testMode),
    currency: amountOff === null ? null : promo.currency ?? scope.currency,
    startsAt: startsAt && toLocalText(startsAt, scope.timeZone),
    endsAt: endsAt && toLocalText(endsAt, scope.timeZone),
    count: promo.batchSize,
    ordersUsed: used.orders,
    ticketsUsed: used.tickets,
  };
}

export function refundJson(refund: Refund): z.output<typeof refundShape> {
  const { id, eventId, amount, method, reason, status, failure, createdAt } = refund;
  return {
    id,
    eventId: eventIdOrNull(eventId),
    amount,
    payment: method,
    reason,
    status,
    failure,
    createdAt: createdAt.toISOString(),
  };
}

import { z } from "zod";
import { cardPurchaseSchema, cardSaleSchema } from "@/lib/checkout/buy_gift_card.ts";
import { lookUpSchema } from "@/lib/gift_cards/look_up.ts";
import { issueSchema, reasonSchema } from "@/lib/gift_cards/manage.ts";
import { cardSalesSchema } from "@/lib/gift_cards/sales.ts";
import { balanceShape, cardHistoryShape, cardShape, codedCardShape, ordersCardShape } from "../gift_cards.ts";
import { orderShape } from "../shapes.ts";
import { type Call, cursorQuery, paged } from "./call.ts";

const MANAGER = { role: "manager", unconfined: true } as const;
const BOX_OFFICE = { role: "box_office", unconfined: true } as const;

export const GIFT_CARD_CALLS: Call[] = [{
  route: "POST /gift-cards",
  id: "issueGiftCard",
  summary: "Issue a gift card without payment",
  ...MANAGER,
  header: "Idempotency-Key",
  body: issueSchema,
  answers: { 201: codedCardShape },
  refusals: { 422: "idempotency_key_reused" },
}, {
  route: "POST /gift-cards/balance",
  id: "getGiftCardBalance",
  summary: "Ask what is left on a gift card",
  body: lookUpSchema,
  answers: { 200: balanceShape },
  refusals: { 422: "gift_card_invalid", 429: "too_many_attempts" },
}, {
  route: "GET /gift-cards",
  id: "listGiftCards",
  summary: "List the gift cards, the newest first and without their codes",
  ...BOX_OFFICE,
  query: cursorQuery,
  answers: { 200: paged(cardShape) },
  refusals: { 404: "not_found" },
}, {
  route: "GET /gift-cards/{id}",
  id: "getGiftCard",
  summary: "Read a gift card and its history",
  ...BOX_OFFICE,
  answers: { 200: cardHistoryShape },
}, {
  route: "POST /gift-cards/{id}/cancellation",
  id: "voidGiftCard",
  summary: "Void a gift card, and write off what is left on it",
  ...MANAGER,
  body: reasonSchema,
  answers: { 200: cardShape },
  refusals: { 409: "not_paid" },
}, {
  route: "POST /gift-cards/{id}/codes",
  id: "reissueGiftCard",
  summary: "Give a gift card a new code in place of the old",
  ...MANAGER,
  header: "Idempotency-Key",
  body: reasonSchema,
  answers: { 201: codedCardShape },
  refusals: { 409: "not_paid", 422: "idempotency_key_reused" },
}, {
  route: "POST /gift-cards/{id}/refunds",
  id: "refundGiftCard",
  summary: "Refund what is unspent of a gift card to its buyer",
  ...BOX_OFFICE,
  answers: { 201: z.object({ amount: z.int() }) },
  refusals: { 409: "nothing_to_refund order_disputed" },
}, {
  route: "GET /gift-cards/settings",
  id: "getGiftCardSettings",
  summary: "Read whether gift cards are on sale, and for what amounts",
  answers: { 200: cardSalesSchema },
}, {
  route: "PUT /gift-cards/settings",
  id: "setGiftCardSettings",
  summary: "Put gift cards on sale, or take them off",
  ...MANAGER,
  body: cardSalesSchema,
  answers: { 200: cardSalesSchema },
}, {
  route: "POST /gift-cards/purchases",
  id: "buyGiftCard",
  summary: "Order a gift card, which works once the order is paid",
  header: "Idempotency-Key",
  body: cardPurchaseSchema,
  answers: { 200: orderShape, 201: orderShape },
  refusals: {
    402: "payment_declined",
    409: "not_on_sale",
    422: "payment_unavailable payment_rejected",
    503: "provider_unavailable payment_waiting",
  },
}, {
  route: "POST /gift-cards/sales",
  id: "sellGiftCard",
  summary: "Sell a gift card at the counter",
  ...BOX_OFFICE,
  header: "Idempotency-Key",
  body: cardSaleSchema,
  answers: { 200: orderShape, 201: orderShape },
}, {
  route: "GET /orders/{id}/gift-cards",
  id: "listOrderGiftCards",
  summary: "List the gift cards that an order bought or was refunded to, with their codes",
  answers: { 200: z.object({ items: z.array(ordersCardShape) }) },
}];

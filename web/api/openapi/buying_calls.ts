import { z } from "zod";
import { exchangeSchema } from "@/lib/checkout/check_out_exchange.ts";
import { returnSchema } from "@/lib/refunds/return_tickets.ts";
import { transferSchema } from "@/lib/changes/transfer.ts";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { basketCheckoutSchema, checkoutSchema } from "@/lib/checkout/checkout.ts";
import { joinSchema } from "@/lib/waiting_room/join.ts";
import { waitlistSchema } from "@/lib/waitlist/join.ts";
import { refundedOrderShape } from "../payments.ts";
import { queuePlaceShape } from "../queue_shapes.ts";
import { holdShape, orderShape, seatShape } from "../shapes.ts";
import { waitlistShape } from "../waitlist_shapes.ts";
import type { Call } from "./call.ts";

const HOLDING = {
  403: "queue_required",
  409: "seat_taken sold_out single_seat_left companion_seat not_on_sale promo_used_up",
  422: "too_many_seats promo_invalid",
  429: "client_seat_limit",
};

const HOLD_OVER = { 409: "already_ordered", 410: "hold_expired" };

const PAYING = {
  402: "payment_declined",
  409: "not_on_sale total_changed offline_limit",
  410: "hold_expired",
  429: "too_many_attempts",
  422: "gift_card_invalid payment_unavailable payment_rejected",
  503: "provider_unavailable payment_waiting",
};

const CHANGING = "change_not_allowed deadline_passed event_cancelled not_paid order_disputed " +
  "ticket_not_valid already_checked_in exchange_pending";

export const BUYING_CALLS: Call[] = [{
  route: "GET /events/{slug}/seats",
  id: "listSeats",
  summary: "List every place and its status, at most a second old",
  description: "After a plan is corrected, ids have gaps and do not follow the seats' order, and two " +
    "dates may number one seat differently.",
  query: z.object({ section: z.string().optional().describe("Only the section with exactly this name") }),
  answers: { 200: z.object({ items: z.array(seatShape) }) },
}, {
  route: "POST /events/{slug}/queue",
  id: "joinQueue",
  summary: "Join the waiting room",
  body: joinSchema,
  bodyIsOptional: true,
  answers: { 201: queuePlaceShape },
  refusals: {
    409: "no_waiting_room not_on_sale promo_used_up",
    422: "promo_invalid",
    429: "client_queue_limit",
  },
}, {
  route: "GET /queue/{id}",
  id: "getQueuePlace",
  summary: "Read a place in the queue, and its pass once admitted",
  description: "Whoever has the id can collect the pass. The status is `draw` until sales open, `paused` " +
    "while the queue stands still, and `closed` once sales have ended. After `expired` or " +
    "`used`, join again.",
  answers: { 200: queuePlaceShape },
}, {
  route: "POST /events/{slug}/holds",
  id: "createHold",
  summary: "Hold chosen seats, or the best available",
  header: "Queue-Pass",
  body: seatRequestSchema,
  answers: { 201: holdShape },
  refusals: HOLDING,
}, {
  route: "GET /holds/{id}",
  id: "getHold",
  summary: "Read a hold",
  answers: { 200: holdShape },
  refusals: HOLD_OVER,
}, {
  route: "PUT /holds/{id}",
  id: "changeHold",
  summary: "Swap a hold's seats, or keep them if that is refused",
  body: seatRequestSchema,
  answers: { 200: holdShape },
  refusals: { ...HOLDING, ...HOLD_OVER, 409: `${HOLDING[409]} already_ordered seats_fixed` },
}, {
  route: "DELETE /holds/{id}",
  id: "releaseHold",
  summary: "Release a hold",
  answers: { 204: null },
  refusals: { 409: "already_ordered" },
}, {
  route: "POST /holds/{id}/extension",
  id: "extendHold",
  summary: "Extend a hold, once",
  answers: { 200: holdShape },
  refusals: { ...HOLD_OVER, 409: "already_extended already_ordered" },
}, {
  route: "POST /holds/{id}/checkout",
  id: "checkOut",
  summary: "Turn a hold into an order; a repeat gives 200 and the same order",
  body: checkoutSchema,
  answers: { 201: orderShape, 200: orderShape },
  refusals: { ...PAYING, 409: `promo_used_up ${PAYING[409]}`, 422: `promo_invalid ${PAYING[422]}` },
}, {
  route: "POST /checkouts",
  id: "checkOutBasket",
  summary: "Turn several holds into one order, all or nothing; a repeat gives 200 and the same order",
  description: "The events must share a currency and a mode, and each must offer the `payment`. A " +
    "`promoCode` discounts the events that it reaches, and an amount comes off once. The " +
    "order's own `eventId` is that of its first hold.",
  body: basketCheckoutSchema,
  answers: { 201: orderShape, 200: orderShape },
  refusals: {
    ...PAYING,
    404: "not_found",
    409: `promo_used_up already_ordered ${PAYING[409]}`,
    422: `mixed_basket too_many_seats promo_invalid ${PAYING[422]}`,
  },
}, {
  route: "GET /orders/{id}",
  id: "getOrder",
  summary: "Read an order",
  description: "Each add-on is a line, which is void once it has ended. The line of a donation or a gift " +
    "card has a null `eventId`. A season has a line and a ticket for each seat and night, and " +
    "`passes`, whose codes a check-in takes.",
  answers: { 200: orderShape },
}, {
  route: "POST /orders/{id}/exchanges",
  id: "exchangeTickets",
  summary: "Exchange tickets for a hold's seats, as a new order",
  description: "The old order keeps its other tickets. `payment` is needed if the new seats cost more, " +
    "and `expectedTotal` is that of the seats alone.",
  header: "Idempotency-Key",
  body: exchangeSchema,
  answers: { 201: orderShape, 200: orderShape },
  refusals: {
    ...PAYING,
    409: `not_exchangeable already_ordered ${PAYING[409]} ${CHANGING}`,
    422: `seat_count_differs idempotency_key_reused ${PAYING[422]}`,
  },
}, {
  route: "POST /orders/{id}/returns",
  id: "returnTickets",
  summary: "Return tickets for a refund, if the event allows it",
  description: "The tickets may be of several performances. Send `expectedDiscountLost: 0`: if there is " +
    "a loss, `discount_changed` gives it and the `amount`, and you send it again with that " +
    "figure.",
  header: "Idempotency-Key",
  body: returnSchema,
  answers: { 201: refundedOrderShape },
  refusals: { 409: `discount_changed discount_lost ${CHANGING}`, 422: "idempotency_key_reused" },
}, {
  route: "POST /orders/{id}/transfers",
  id: "transferTicket",
  summary: "Give tickets to a friend, who gets new codes by one mail",
  body: transferSchema,
  answers: { 201: orderShape },
  refusals: { 409: CHANGING },
}, {
  route: "POST /events/{slug}/waitlist",
  id: "joinWaitlist",
  summary: "Join the waitlist; with a box office token, no mailed link has to be followed",
  header: "Queue-Pass",
  body: waitlistSchema,
  answers: { 201: waitlistShape },
  refusals: {
    403: "queue_required forbidden",
    409: "not_on_sale",
    422: "too_many_seats",
    429: "too_many_attempts",
  },
}];

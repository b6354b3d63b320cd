import { termsChangeSchema } from "@/lib/box_office/change_terms.ts";
import { dropSchema } from "@/lib/box_office/drop_seats.ts";
import { bookingSearchSchema } from "@/lib/box_office/list_bookings.ts";
import { moveSchema } from "@/lib/box_office/move_booking.ts";
import { correctionSchema } from "@/lib/box_office/correct_order.ts";
import { orderSearchSchema } from "@/lib/box_office/find_orders.ts";
import { personSchema } from "@/lib/customers/personal_data.ts";
import { reseatSchema } from "@/lib/box_office/reseat.ts";
import { resendSchema } from "@/lib/box_office/resend.ts";
import { wholeSaleSchema } from "@/lib/box_office/sell.ts";
import { handBackSchema, repaymentSchema } from "@/lib/refunds/refund.ts";
import { cancellationQuery, markPaidSchema } from "@/lib/box_office/mark_paid.ts";
import { refundSchema } from "@/lib/refunds/refund.ts";
import { erasedShape, foundOrderShape, staffOrderShape } from "../box_office.ts";
import { refundedOrderShape, refundShape } from "../payments.ts";
import { orderShape } from "../shapes.ts";
import { entryShape } from "../waitlist_entries.ts";
import { type Call, cursorQuery, paged } from "./call.ts";

const CLERK = { role: "box_office" } as const;

export const BOX_OFFICE_CALLS: Call[] = [{
  route: "POST /events/{slug}/sales",
  id: "sell",
  summary: "Sell at the counter, or book to be paid on collection, by link or on invoice",
  description: "To sell from a named block, give its places' ids in `seats`. The answer lists what was " +
    "let off in `waivers`.",
  ...CLERK,
  header: "Idempotency-Key",
  body: wholeSaleSchema,
  answers: { 201: staffOrderShape, 200: staffOrderShape },
  refusals: {
    409: "seat_taken sold_out not_on_sale promo_used_up total_changed too_many_tries",
    410: "hold_expired",
    422: "too_many_seats promo_invalid gift_card_invalid payment_unavailable idempotency_key_reused",
  },
}, {
  route: "GET /orders",
  id: "findOrders",
  summary: "Find orders by name, email, phone, reference or seat",
  ...CLERK,
  query: orderSearchSchema,
  answers: { 200: paged(foundOrderShape) },
  refusals: { 404: "not_found" },
}, {
  route: "PATCH /orders/{id}/buyer",
  id: "correctBuyer",
  summary: "Correct the buyer's details, or the note",
  ...CLERK,
  body: correctionSchema,
  answers: { 200: staffOrderShape },
  refusals: { 409: "stale_version" },
}, {
  route: "POST /orders/{id}/mails",
  id: "resendOrder",
  summary: "Mail the tickets again",
  ...CLERK,
  header: "Idempotency-Key",
  body: resendSchema,
  answers: { 202: null },
  refusals: { 409: "no_email", 422: "idempotency_key_reused" },
}, {
  route: "POST /orders/{id}/reseatings",
  id: "reseatTickets",
  summary: "Move tickets to other seats at no charge",
  ...CLERK,
  body: reseatSchema,
  answers: { 201: staffOrderShape },
  refusals: {
    409: "seat_taken sold_out not_on_sale ticket_not_valid",
    410: "hold_expired",
    422: "too_many_seats",
  },
}, {
  route: "GET /bookings",
  id: "listBookings",
  summary: "List the bookings that wait for their money, the earliest due first",
  ...CLERK,
  query: bookingSearchSchema,
  answers: { 200: paged(foundOrderShape) },
}, {
  route: "PATCH /orders/{id}/booking",
  id: "changeBooking",
  summary: "Change how and by when a booking is to be paid",
  ...CLERK,
  body: termsChangeSchema,
  answers: { 200: staffOrderShape },
  refusals: { 409: "stale_version not_pending seat_taken", 422: "payment_unavailable" },
}, {
  route: "POST /orders/{id}/issuance",
  id: "issueTickets",
  summary: "Make an invoiced booking's tickets valid before it is paid",
  ...CLERK,
  answers: { 200: staffOrderShape },
  refusals: { 409: "not_pending seat_taken not_on_sale" },
}, {
  route: "POST /orders/{id}/drops",
  id: "dropSeats",
  summary: "Take seats off an unpaid booking",
  description: "The order's `total` stays as it was sold, and its `due` falls.",
  ...CLERK,
  header: "Idempotency-Key",
  body: dropSchema,
  answers: { 201: staffOrderShape },
  refusals: { 409: "not_pending ticket_not_valid already_checked_in", 422: "idempotency_key_reused" },
}, {
  route: "POST /orders/{id}/moves",
  id: "moveBooking",
  summary: "Move tickets, paid or booked, to another performance. The answer is the new order",
  ...CLERK,
  header: "Idempotency-Key",
  body: moveSchema,
  answers: { 201: staffOrderShape, 200: staffOrderShape },
  refusals: {
    404: "not_found",
    409: "seat_taken sold_out not_on_sale not_exchangeable not_pending ticket_not_valid already_checked_in " +
      "exchange_pending order_disputed total_changed too_many_tries",
    410: "hold_expired",
    422: "seat_count_differs too_many_seats payment_unavailable idempotency_key_reused",
  },
}, {
  route: "POST /orders/{id}/payments",
  id: "markPaid",
  summary: "Record a payment for an unpaid order, or for a part of what is due",
  ...CLERK,
  header: "Idempotency-Key",
  body: markPaidSchema,
  answers: { 201: orderShape },
  refusals: {
    409: "not_pending seat_taken promo_used_up not_on_sale",
    422: "gift_card_invalid idempotency_key_reused",
  },
}, {
  route: "POST /orders/{id}/cancellation",
  id: "cancelOrder",
  summary: "Cancel an unpaid order, and refund or keep its deposit",
  ...CLERK,
  query: cancellationQuery,
  answers: { 204: null },
  refusals: { 409: "not_pending payment_processing" },
}, {
  route: "POST /orders/{id}/refunds",
  id: "refund",
  summary: "Refund tickets, or an amount",
  ...CLERK,
  header: "Idempotency-Key",
  body: refundSchema,
  answers: { 201: refundedOrderShape },
  refusals: {
    409: "refund_too_large ticket_not_valid not_paid order_disputed",
    422: "idempotency_key_reused",
  },
}, {
  route: "GET /orders/{id}/refunds",
  id: "listRefunds",
  summary: "List an order's refunds, and how far each has got",
  ...CLERK,
  answers: { 200: paged(refundShape) },
}, {
  route: "POST /orders/{id}/handbacks",
  id: "markHandedBack",
  summary: "Record that staff have handed a refund back",
  ...CLERK,
  body: handBackSchema,
  answers: { 204: null },
}, {
  route: "POST /orders/{id}/repayments",
  id: "payOwed",
  summary: "Pay what a failed refund left owing",
  ...CLERK,
  body: repaymentSchema,
  answers: { 204: null },
  refusals: { 409: "nothing_owed" },
}, {
  route: "DELETE /orders/{id}/flag",
  id: "clearFlag",
  summary: "Clear the flag that asks staff to look at an order",
  ...CLERK,
  answers: { 204: null },
}, {
  route: "GET /events/{slug}/waitlist/entries",
  id: "listWaitlist",
  summary: "List the waitlist in its order",
  ...CLERK,
  query: cursorQuery,
  answers: { 200: paged(entryShape) },
}, {
  route: "DELETE /events/{slug}/waitlist/entries/{id}",
  id: "removeFromWaitlist",
  summary: "Take a party off the waitlist",
  ...CLERK,
  answers: { 204: null },
}, {
  route: "POST /erasures",
  id: "erasePerson",
  summary: "Erase a buyer's personal data, and keep the accounts",
  role: "manager",
  unconfined: true,
  body: personSchema,
  answers: { 200: erasedShape },
  refusals: { 404: "not_found" },
}];

import { z } from "zod";
import { paymentLink } from "@/lib/checkout/payment_link.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { BOOKING_METHODS } from "@/lib/orders/booking.ts";
import { postponeOrders, seatsGone } from "@/lib/orders/confirm_order.ts";
import { type Order, wantedEvents } from "@/lib/orders/order.ts";
import { openOrder, readOrder, requireWhole } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import { invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { askForPayment } from "./booking_news.ts";
import { bookingTermsSchema, checkLink, endOfDueDay } from "./booking_terms.ts";
import { requireOpenBooking } from "./open_booking.ts";

export const termsChangeSchema = bookingTermsSchema.extend({
  payment: z.enum(BOOKING_METHODS, rule("Choose a way to pay.")).optional(),
  version: integerIdSchema,
});

/** Changes how and by when a booking is to be paid. What is already so needs no version, so a repeat is harmless. */
export function changeTerms(
  services: PaymentServices,
  actor: Actor,
  id: string,
  change: z.output<typeof termsChangeSchema>,
): Promise<Order> {
  return services.db.transaction({ actor, idempotent: true }, async (tx) => {
    const open = await openOrder(tx, id);
    const { order } = open;
    requireWhole(open.part);
    requireOpenBooking(order);
    const { payment: method = order.method, dueOn = order.dueOn! } = change;
    const { keep = order.keep, keepDeposit = order.keepDeposit } = change;
    const concernsBuyer = method !== order.method || dueOn !== order.dueOn;
    if (!concernsBuyer && keep === order.keep && keepDeposit === order.keepDeposit) return order;
    if (change.version !== order.version) throw staleVersion();

    const events = wantedEvents(order).map((id) => open.events.get(id)!);
    if (method !== order.method && order.method === "invoice") {
      throw invalidField("payment", msg("This booking has its invoice, which can be paid in any way."));
    }
    if (method !== order.method && method === "link") checkLink(services, events, order.email);
    if (!keep && order.issuedAt) {
      throw invalidField("keep", msg("Its tickets have been issued, so only cancelling it frees the seats."));
    }
    // A date that has passed may stay, unless it would now release the seats.
    const payBy = dueOn === order.dueOn && keep ? order.payBy! : endOfDueDay(dueOn, events, new Date());
    const [kept] = await postponeOrders(tx, services, [{ id, payBy, keep }]);
    if (!kept) throw seatsGone();
    await tx`
      update orders set method = ${method}, due_on = ${dueOn}, keep = ${keep}, keep_deposit = ${keepDeposit},
        payment_url = ${paymentLink(services.config, { id, method })}
      where id = ${id}`;
    const changed = await readOrder(tx, id);
    if (concernsBuyer) await askForPayment(tx, services, { ...open, order: changed }, "order.resent");
    return changed;
  });
}

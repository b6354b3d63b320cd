import { z } from "zod";
import { agreedWording, checkoutSchema } from "@/lib/checkout/checkout.ts";
import { type Placed, placeOrders } from "@/lib/checkout/place_orders.ts";
import { stocksOf } from "@/lib/checkout/submit_order.ts";
import type { Event } from "@/lib/events/event.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { keepForCaller } from "@/lib/door/lists/collections.ts";
import { money, msg, rule } from "@/lib/i18n/message.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { holdPlaces } from "@/lib/inventory/hold_places.ts";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { BOOKING_METHODS, isBookingMethod, isOpenBooking } from "@/lib/orders/booking.ts";
import { noteChosenCustomer } from "@/lib/orders/customer_hints.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { type Attempt, idempotently } from "@/lib/platform/idempotency.ts";
import { newId } from "@/lib/platform/ids.ts";
import { amountSchema, integerIdSchema } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { bookingTerms, bookingTermsSchema, depositSchema } from "./booking_terms.ts";
import { billingOf, buyerSchema } from "./buyer.ts";
import { groupPricesSchema, recordWaivers, requireWaiverReason } from "./group_prices.ts";
import { findSaleHold } from "./sale_hold.ts";
import { startBooking } from "./start_booking.ts";

export const saleSchema = checkoutSchema.pick({
  promoCode: true,
  giftCards: true,
  expectedDue: true,
  addOns: true,
  donation: true,
  expectedTotal: true,
  language: true,
  marketing: true,
  marketingWording: true,
})
  .extend(groupPricesSchema.shape).extend(buyerSchema.shape).extend(bookingTermsSchema.shape).extend({
    payment: z.enum(
      ["cash", "terminal", "complimentary", GIFT_CARD, ...BOOKING_METHODS],
      rule("Choose a way to pay."),
    ).default(GIFT_CARD)
      .describe(
        "terminal is the venue's own card terminal. collection, link and invoice make a booking, " +
          "which is pending until it is paid. It is needed only for what `giftCards` leave",
      ),
    customerId: integerIdSchema.optional().describe(
      "Whose record the order joins, unless `email` is another customer's. Not for confined tokens",
    ),
    deposit: depositSchema.optional().describe("What is paid of a booking at once"),
    issueTickets: z.boolean().optional().describe("Makes an invoiced booking's tickets valid at once"),
    cashReceived: amountSchema.optional().describe("A cash sale is refused if this is less than the total"),
  });

/** The seats and the sale in one call. */
export const wholeSaleSchema = saleSchema.extend(seatRequestSchema.omit({ presaleCode: true }).shape);

export type SaleInput = z.output<typeof saleSchema>;

/** Turns holds into one order, paid or booked, in the clerk's name. A repeat gives the same order. */
export async function sellHolds(
  services: PaymentServices,
  clerk: Actor,
  holdIds: string[],
  input: SaleInput,
  attempt?: Attempt,
): Promise<Placed> {
  const { payment, cashReceived, name = "", email = "", billing, ...choices } = input;
  const language = services.languages.choose(input.language);
  checkBooking(input);
  if (input.marketing && !email) throw invalidField("email", msg("News needs an email address."));
  if (payment !== "complimentary") requireWaiverReason(choices);
  const stocks = await stocksOf(services, holdIds);
  const orderId = newId(stocks[0].eventId);
  const complimentary = payment === "complimentary";
  return await services.db.transaction({ actor: clerk, idempotent: true }, async (tx) => {
    // The holds already keep the sale single. This refuses the same key with another request.
    if (attempt) await idempotently(tx, attempt, () => Promise.resolve(null));
    let drafted = false;
    const [placed] = await placeOrders(tx, services, stocks, [{
      ...choices,
      ...complimentary && { complimentary, promoCode: undefined, waiveFee: false, expectedTotal: 0 },
      ...{ orderId, holdIds, name, email, language },
      newsWording: agreedWording(services, input, language),
      billing: billingOf(billing),
      channel: "box_office",
      terms(events, due, now) {
        drafted = true;
        const [{ currency }] = events;
        if (payment === GIFT_CARD && due > 0) throw invalidField("payment", msg("Choose a way to pay."));
        if (isBookingMethod(payment) && due > 0) {
          return bookingTerms(services, events, { ...input, method: payment, email }, now);
        }
        if (input.deposit) {
          throw invalidField("deposit", msg("Only {due} is due.", { due: money(due, currency) }));
        }
        if (payment === "cash" && cashReceived !== undefined && cashReceived < due) {
          throw invalidField(
            "cashReceived",
            msg("That is {missing} too little.", { missing: money(due - cashReceived, currency) }),
          );
        }
        return { method: due === 0 && !complimentary ? "free" : payment };
      },
    }]);
    // This refusal must commit: it notes the total that the clerk has now seen.
    if (placed instanceof Refusal && (attempt || placed.code !== "total_changed")) throw placed;
    if (placed instanceof Refusal || !drafted) return placed;
    await recordWaivers(tx, placed.order);
    await keepForCaller(tx, placed.order);
    if (input.customerId) await noteChosenCustomer(tx, placed.order, input.customerId);
    if (!isOpenBooking(placed.order)) return placed;
    return { ...placed, order: await startBooking(tx, services, orderId, input) };
  }).then((placed) => placed instanceof Refusal ? Promise.reject(placed) : placed);
}

function checkBooking({ payment, name, email, phone, billing, deposit }: SaleInput): void {
  if (!isBookingMethod(payment)) {
    if (deposit) throw invalidField("deposit", msg("A deposit is for a booking that is paid later."));
  } else if (!name && !email && !phone && !billing?.organisation) {
    throw invalidField("name", msg("Give a name, so that the booking can be found again."));
  }
}

/** Holds seats and sells them. A repeat with the same key gives the same order, and a refusal holds nothing. */
export async function sellSeats(
  services: PaymentServices,
  clerk: Actor,
  event: Event,
  input: z.output<typeof wholeSaleSchema>,
  key: string,
): Promise<Placed> {
  const holdId = await holdOnce(services, clerk, event, input, key);
  try {
    return await sellHolds(services, clerk, [holdId], input, {
      scope: `sale/${holdId}`,
      key,
      request: input,
    });
  } catch (error) {
    if (error instanceof Refusal) await orRefusal(() => releaseHold(services, holdId));
    throw error;
  }
}

async function holdOnce(
  services: PaymentServices,
  clerk: Actor,
  event: Event,
  { seats, best, standing }: z.output<typeof wholeSaleSchema>,
  key: string,
): Promise<string> {
  const known = await findSaleHold(services.db.sql, clerk, event, key);
  if (known.current?.orderId) return known.id;
  const held = await holdPlaces(services, event, { seats, best, standing }, "staff", known);
  if (!(held instanceof Refusal)) return known.id;
  // Whoever took the seats may be this same call, sent twice.
  const { id, current } = await findSaleHold(services.db.sql, clerk, event, key);
  if (current && (current.orderId || !known.current)) return id;
  throw held;
}

import { z } from "zod";
import { checkCompanionsLeave } from "@/lib/changes/companions.ts";
import { type Night, nightOf, openChanges, ticketIdsSchema, ticketsToChange } from "@/lib/changes/rules.ts";
import { shareEvent } from "@/lib/events/find_event.ts";
import { checkTrade, creditFor } from "@/lib/exchanges/trade.ts";
import { planCarriage } from "@/lib/extras/carry_add_ons.ts";
import { msg } from "@/lib/i18n/message.ts";
import { alreadyOrdered, type Hold, lockHold } from "@/lib/inventory/hold.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { lockSeats, seatsOf } from "@/lib/inventory/ownership.ts";
import { eventIdOfTickets } from "@/lib/orders/named_tickets.ts";
import type { Order } from "@/lib/orders/order.ts";
import { noSuchOrder, openOrder, readOrder } from "@/lib/orders/read_order.ts";
import { PAY_LATER, termsFor } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { isUuid, newId } from "@/lib/platform/ids.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { offersOf } from "./basket_offers.ts";
import { checkoutSchema } from "./checkout.ts";
import { payOrder } from "./pay_order.ts";
import { type Placed, placeOrders } from "./place_orders.ts";
import { startPayment } from "./start_payment.ts";
import { stocksOf } from "./submit_order.ts";

export const exchangeSchema = checkoutSchema.pick({
  payment: true,
  concessions: true,
  expectedTotal: true,
  giftCards: true,
  expectedDue: true,
})
  .extend({
    tickets: ticketIdsSchema.describe("The tickets to give up, all of one performance"),
    holdId: lineSchema.describe("A hold of as many seats, in this performance or another of the show"),
  });

export type ExchangeInput = z.output<typeof exchangeSchema>;

/** Long enough to outlast the transaction that places an order and confirms it. */
const MOMENT_MS = 60_000;

/**
 * Places a new order for a hold, with the old tickets' worth as credit. They stay valid until that order is
 * paid. A hold makes one order, so a repeat gives the same one.
 */
export async function exchangeTickets(
  services: PaymentServices,
  id: string,
  input: ExchangeInput,
  idempotencyKey?: string | null,
): Promise<Placed> {
  if (!isUuid(id)) throw noSuchOrder();
  await checkCompanionsLeave(services, id, input.tickets);
  const [stock] = await stocksOf(services, [input.holdId]);
  const newOrderId = newId(stock.eventId);
  const attempt = { scope: `exchange/${id}`, key: idempotencyKey, request: input };
  const placed = await services.db.transaction({ idempotent: true }, async (tx) => {
    // The key only binds the request. Were the order its stored answer, a repeat after "the payment
    // service is down" would get that cancelled order instead of another try.
    await idempotently(tx, attempt, () => Promise.resolve(null));
    const result = await place(tx, services, stock, id, newOrderId, input);
    // This refusal must commit: it notes the total that the buyer has now seen.
    if (result instanceof Refusal && result.code !== "total_changed") throw result;
    return result;
  });
  if (placed instanceof Refusal) throw placed;
  return { ...placed, order: await startPayment(services, placed.order) };
}

async function place(
  tx: Tx,
  services: PaymentServices,
  stock: Stock,
  fromId: string,
  orderId: string,
  { tickets: ticketIds, holdId, payment, ...choices }: ExchangeInput,
): Promise<Placed | Refusal> {
  const to = await shareEvent(tx, stock.eventId);
  const hold = await lockHold(tx, holdId);
  const { order: from, nights } = await openChanges(tx, fromId);
  if (hold.orderId) {
    const order = await earlierExchange(tx, nights, hold, ticketIds);
    return { order, created: order.id === orderId };
  }
  const tickets = ticketsToChange(nights, "exchange", ticketIds);
  const night = nightOf(nights, eventIdOfTickets(tickets));
  checkTrade(night, tickets.length, to, hold.placeIds.length);
  const { name, email, phone, note, billing, language } = from;
  if (payment === PAY_LATER && email === "") {
    throw invalidField(
      "payment",
      msg("Pay later needs an order with an email address."),
      "payment_unavailable",
    );
  }

  const { carried } = await planCarriage(tx, from, tickets, to);
  await lockSeats(tx, [...tickets, ...seatsOf(hold)]);
  let paidAtOnce = false;
  const [placed] = await placeOrders(tx, services, [stock], [{
    ...choices,
    ...{ orderId, holdIds: [holdId], name, email, phone, note, billing, language },
    channel: "web",
    credit: creditFor(tickets),
    carriedAddOns: carried,
    refundable: from.entries,
    carried: offersOf(from, tickets),
    terms(events, due, now) {
      const { payBy, ...terms } = termsFor(services, events, payment, due, now);
      paidAtOnce = !payBy;
      // The old tickets cannot be given up once their performance has begun.
      return {
        ...terms,
        payBy: new Date(payBy ? Math.min(+payBy, +night.event.startsAt) : +now + MOMENT_MS),
      };
    },
  }]);
  if (placed instanceof Refusal) return placed;
  await tx`insert into exchanges (order_id, from_order_id, ticket_ids) values (${orderId}, ${from.id}, ${ticketIds}::uuid[])`;
  if (!paidAtOnce) return placed;
  await payOrder(tx, services, await openOrder(tx, orderId), {
    method: placed.order.method,
    amount: placed.order.due,
  });
  return { order: await readOrder(tx, orderId), created: true };
}

function earlierExchange(tx: Tx, nights: Night[], hold: Hold, ticketIds: string[]): Promise<Order> {
  const earlier = nights.flatMap((night) => night.exchanges).find(({ orderId }) => orderId === hold.orderId);
  if (earlier?.ticketIds.toSorted().join() !== ticketIds.toSorted().join()) throw alreadyOrdered();
  return readOrder(tx, earlier.orderId);
}

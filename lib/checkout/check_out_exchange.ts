import { msg } from "@/lib/i18n/message.ts";
import type { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { getEventById, listPerformances, shareEvent } from "@/lib/events/find_event.ts";
import { alreadyOrdered, type Hold, lockHold } from "@/lib/inventory/hold.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { type Order, readOrder } from "@/lib/orders/order.ts";
import type { Placed } from "./place_orders.ts";
import { checkoutSchema } from "./checkout.ts";
import { PAY_LATER, type PaymentChoice, paymentChoices } from "@/lib/payments/choices.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { placeWithPayment } from "./place_with_payment.ts";
import { startPayment } from "./start_payment.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { eventIdOf, isUuid, newId } from "@/lib/platform/ids.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, notFound, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import type { Concession } from "@/lib/pricing/quote.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Place } from "@/lib/venues/hall.ts";
import { lockStanding, type Standing, ticketIdsSchema, ticketsToChange } from "@/lib/changes/rules.ts";
import { creditFor, EXCHANGE_HOOK, lockSeats, type Trade } from "@/lib/exchanges/settle_exchange.ts";

export const exchangeSchema = checkoutSchema.pick({ payment: true, concessions: true, expectedTotal: true })
  .extend({
    tickets: ticketIdsSchema.describe("The tickets to give up"),
    holdId: lineSchema.describe("A hold of as many seats, in this performance or another of the show"),
  });

export type ExchangeInput = z.output<typeof exchangeSchema>;

/** The performances, its own among them, that an order's tickets can be exchanged for. */
export async function exchangeDates(platform: Platform, standing: Standing): Promise<Event[]> {
  return (await listPerformances(platform, standing.event)).filter((to) => !whyNotTo(standing, to));
}

/** Pay later starts with a mail, and an order from the counter may have no address. */
export function waysToPay(services: PaymentServices, order: Order, to: Event): PaymentChoice[] {
  return paymentChoices(services, to).filter(({ name }) => name !== PAY_LATER || order.email !== "");
}

/** The old tickets' concessions, on as many of the new places as have them. */
export function keptConcessions(to: Event, places: Place[], tickets: Ticket[]): Concession[] {
  return places.map(({ id }, index) => ({ seatId: id, name: tickets[index].priceName }))
    .filter(({ name }, index) =>
      name && priceOptions(to, places[index].category).some((price) => price.name === name)
    );
}

/** Refuses an exchange into another show, mode or currency, or for another number of seats. */
export function checkTrade(standing: Standing, ticketCount: number, to: Event, seatCount: number): void {
  const refusal = whyNotTo(standing, to);
  if (refusal) throw refusal;
  if (seatCount === ticketCount) return;
  const wanted = ticketCount === 1 ? "one seat" : `${ticketCount} seats`;
  throw invalidField("holdId", `Choose exactly ${wanted}, as many as you give up.`, "seat_count_differs");
}

/**
 * Places a new order for a hold, with the old tickets' worth as credit. They stay valid until that order is
 * paid. A hold makes one order, so a repeat gives the same one.
 */
export async function exchangeTickets(
  services: PaymentServices,
  orderId: string,
  input: ExchangeInput,
  idempotencyKey?: string | null,
): Promise<Placed> {
  if (!isUuid(orderId)) throw notFound(msg("There is no such order."));
  const to = await getEventById(services, eventIdOf(input.holdId, msg("There is no such hold.")));
  const stock = await services.inventory.stockOf(to);
  const newOrderId = newId(to.id);
  const attempt = { scope: `exchange/${orderId}`, key: idempotencyKey, request: input };
  const placed = await services.db.transaction({ idempotent: true }, async (tx) => {
    // The key only binds the request. Were the order its stored answer, a repeat after "the payment
    // service is down" would get that cancelled order instead of another try.
    await idempotently(tx, attempt, () => Promise.resolve(null));
    const result = await orRefusal(() => place(tx, services, stock, orderId, newOrderId, input));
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
  fromOrderId: string,
  orderId: string,
  { tickets: ticketIds, ...request }: ExchangeInput,
): Promise<Placed> {
  const to = await shareEvent(tx, stock.eventId);
  const hold = await lockHold(tx, request.holdId);
  const standing = await lockStanding(tx, fromOrderId);
  if (hold.orderId) {
    const order = await earlierExchange(tx, standing, hold, ticketIds);
    return { order, created: order.id === orderId };
  }

  const tickets = ticketsToChange(standing, "exchange", ticketIds);
  checkTrade(standing, tickets.length, to, hold.placeIds.length);
  const { name, email } = standing.order;
  if (request.payment === PAY_LATER && email === "") {
    throw invalidField("payment", "Pay later needs an order with an email address.", "payment_unavailable");
  }
  await lockSeats(tx, [...tickets, ...hold.placeIds.map((placeId) => ({ eventId: to.id, placeId }))]);
  const data: Trade = { fromOrderId, ticketIds };
  const placed = await placeWithPayment(
    tx,
    services,
    stock,
    { ...request, orderId, name, email, channel: "web" },
    { amount: creditFor(tickets), hook: EXCHANGE_HOOK, data },
  );
  await tx`
    insert into exchanges (order_id, from_order_id, ticket_ids)
    values (${orderId}, ${fromOrderId}, ${ticketIds}::uuid[])`;
  return placed;
}

function earlierExchange(tx: Tx, { exchanges }: Standing, hold: Hold, ticketIds: string[]): Promise<Order> {
  const earlier = exchanges.find(({ orderId }) => orderId === hold.orderId);
  if (earlier?.ticketIds.toSorted().join() !== ticketIds.toSorted().join()) throw alreadyOrdered();
  return readOrder(tx, earlier.orderId);
}

function whyNotTo({ event, order }: Standing, to: Event): Refusal | null {
  const refuse = (message: string): Refusal => new Refusal("conflict", "not_exchangeable", message);
  if (to.showId !== event.showId) return refuse("Tickets can be exchanged only for a date of the same show.");
  if (to.testMode !== order.testMode) return refuse("Test tickets and real ones cannot be exchanged.");
  if (to.currency !== order.currency) return refuse("That date is sold in another currency.");
  return null;
}

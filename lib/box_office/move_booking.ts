import { z } from "zod";
import { type Night, nightOf, openChanges, ticketIdsSchema } from "@/lib/changes/rules.ts";
import { movedConcessions, movedPrices } from "@/lib/checkout/moved_prices.ts";
import { payOrder } from "@/lib/checkout/pay_order.ts";
import { type Placed, placeOrders } from "@/lib/checkout/place_orders.ts";
import { stocksOf } from "@/lib/checkout/submit_order.ts";
import { carryCollection } from "@/lib/door/lists/collections.ts";
import type { Event } from "@/lib/events/event.ts";
import { shareEvent } from "@/lib/events/find_event.ts";
import { settleMove } from "@/lib/exchanges/settle_move.ts";
import { planCarriage } from "@/lib/extras/carry_add_ons.ts";
import { money, msg, rule } from "@/lib/i18n/message.ts";
import { lockHold } from "@/lib/inventory/hold.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { lockSeats, seatsOf } from "@/lib/inventory/ownership.ts";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { duesOf, totalOf } from "@/lib/ledger/balances.ts";
import { BOOKING_METHODS, isBookingMethod } from "@/lib/orders/booking.ts";
import { chooseTickets, eventIdOfTickets, namedTickets } from "@/lib/orders/named_tickets.ts";
import { isUnpaid, liveTickets, type Order } from "@/lib/orders/order.ts";
import { getOrder, openOrder, readOrder } from "@/lib/orders/read_order.ts";
import type { Terms } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { type Attempt, idempotently } from "@/lib/platform/idempotency.ts";
import { newId } from "@/lib/platform/ids.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { bookingTerms, bookingTermsSchema, usualDueOn } from "./booking_terms.ts";
import { checkTarget, holdForMove } from "./move_seats.ts";
import { planMove, ticketsToMove } from "./plan_move.ts";
import { findSaleHold } from "./sale_hold.ts";
import { startBooking } from "./start_booking.ts";

export const moveTermsSchema = bookingTermsSchema.pick({ dueOn: true }).extend({
  waive: z.boolean().optional().describe(
    "A dearer night costs no more, and a cheaper one gives nothing back of tickets that were paid",
  ),
  payment: z.enum(["cash", "terminal", ...BOOKING_METHODS], rule("Choose a way to pay.")).optional()
    .describe("For the difference, if paid tickets move to dearer seats. An unpaid booking keeps its terms"),
  expectedDifference: z.int().optional().describe("The new price less the old, before anything is waived"),
});

export const moveSchema = moveTermsSchema.extend(seatRequestSchema.omit({ presaleCode: true }).shape).extend({
  event: lineSchema.min(1, rule("Fill this in.")).describe(
    "The slug of the performance to move to. If no places are named: the same ones, or else the best",
  ),
  tickets: ticketIdsSchema.optional().describe("Of one performance. By default, all of the order's"),
});

type MoveTerms = z.output<typeof moveTermsSchema>;

interface Move extends MoveTerms {
  holdId: string;
  /** By default, all that the order has. */
  tickets?: string[];
}

/** Long enough to outlast the transaction that places an order and confirms it. */
const MOMENT_MS = 60_000;

/** Holds places on another night and moves tickets there. A repeat with the same key gives the same order. */
export async function moveBooking(
  services: PaymentServices,
  clerk: Actor,
  id: string,
  to: Event,
  input: z.output<typeof moveSchema>,
  key: string,
): Promise<Placed> {
  const known = await findSaleHold(services.db.sql, clerk, to, `move ${id} ${key}`);
  if (!known.current?.orderId) {
    const order = await getOrder(services.db, id);
    const { seats, best, standing } = input;
    const tickets = chooseTickets(order, idsToMove(order, input));
    await holdForMove(services, order, tickets, to, { seats, best, standing }, known);
  }
  try {
    const attempt = { scope: `move/${id}`, key, request: input };
    return await moveToHold(services, clerk, id, { ...input, holdId: known.id }, attempt);
  } catch (error) {
    if (error instanceof Refusal) await orRefusal(() => releaseHold(services, known.id));
    throw error;
  }
}

/** Makes a new order of a hold, in exchange for tickets of this one. A hold makes one order, however often sent. */
export async function moveToHold(
  services: PaymentServices,
  clerk: Actor,
  id: string,
  move: Move,
  attempt?: Attempt,
): Promise<Placed> {
  const [stock] = await stocksOf(services, [move.holdId]);
  const orderId = newId(stock.eventId);
  return await services.db.transaction({ actor: clerk, idempotent: true }, async (tx) => {
    if (attempt) await idempotently(tx, attempt, () => Promise.resolve(null));
    const placedId = await place(tx, services, stock, id, orderId, move);
    return { order: await readOrder(tx, placedId), created: placedId === orderId };
  });
}

function idsToMove(order: Order, { tickets }: { tickets?: string[] }): string[] {
  return tickets ?? liveTickets(order).map(({ id }) => id);
}

async function place(
  tx: Tx,
  services: PaymentServices,
  stock: Stock,
  fromId: string,
  orderId: string,
  move: Move,
): Promise<string> {
  const to = await shareEvent(tx, stock.eventId);
  const hold = await lockHold(tx, move.holdId);
  if (hold.orderId) return hold.orderId;
  const { order, nights } = await openChanges(tx, fromId);
  const ids = move.tickets ?? nights.flatMap((night) => idsToMove(night.order, move));
  const night = nightOf(
    nights,
    eventIdOfTickets(namedTickets(nights.flatMap(({ order }) => order.tickets), ids)),
  );
  const tickets = ticketsToMove(night, ids);
  checkTarget(order, to);
  const item = { hold, event: to, hall: stock.hall };
  const { worth, paid, total } = planMove(night, tickets, item);
  if ((move.expectedDifference ?? total - worth) !== total - worth) {
    const text = msg("The new seats now cost {total}. Please check the difference and confirm again.", {
      total: money(total, order.currency),
    });
    throw new Refusal("conflict", "total_changed", text, { total, currency: order.currency });
  }

  // Old and new in one pass. Locked one set after the other, they could deadlock with a claim for both.
  await lockSeats(tx, [...liveTickets(order), ...seatsOf(hold)]);
  const charged = move.waive ? Math.min(total, worth) : total;
  const { carried } = await planCarriage(tx, order, tickets, to);
  const due = charged - paid + totalOf(duesOf(order, carried));
  const { name, email, phone, note, billing, language } = order;
  const [placed] = await placeOrders(tx, services, [stock], [{
    ...{ orderId, holdIds: [hold.id], name, email, phone, note, billing, language },
    channel: "box_office",
    concessions: movedConcessions(item, tickets),
    carriedAddOns: carried,
    expectedTotal: charged,
    reprice: (listed) => movedPrices(listed, order, tickets, charged),
    terms: (_events, _total, now) => termsAfterMove(services, night, to, move, due, now),
  }]);
  if (placed instanceof Refusal) throw placed;
  await settleMove(tx, services, { order, night, tickets }, placed.order, move.waive ?? false);
  await carryCollection(tx, { orderId: order.id, eventId: night.event.id }, { orderId, eventId: to.id });
  if (move.waive && (total > worth || (total < worth && !isUnpaid(order)))) {
    const details = { waived_difference: total - worth };
    await recordAct(tx, {
      action: "waived",
      kind: "order",
      subject: placed.order.reference,
      eventId: to.id,
      details,
    });
  }

  const { method } = placed.order;
  if (isBookingMethod(method)) {
    const issueTickets = method === "invoice" && tickets[0].status === "valid";
    await startBooking(tx, services, orderId, { issueTickets, moved: true });
  } else {await payOrder(tx, services, await openOrder(tx, orderId), {
      method,
      amount: Math.max(0, due),
    });}
  return orderId;
}

/** How the new order is to get the `due` that the old tickets' money does not cover. */
function termsAfterMove(
  services: PaymentServices,
  { order, event }: Night,
  to: Event,
  { payment, dueOn }: MoveTerms,
  due: number,
  now: Date,
): Terms {
  const atOnce = new Date(+now + MOMENT_MS);
  if (due <= 0) return { method: "free", payBy: atOnce };
  const { method, email, keep, keepDeposit } = order;
  if (isUnpaid(order) && isBookingMethod(method)) {
    // Tickets that were to be collected on the night still are.
    const follows = method === "collection" && order.dueOn === usualDueOn(method, [event], order.createdAt);
    if (dueOn || follows) {
      return bookingTerms(services, [to], { method, email, dueOn, keep, keepDeposit }, now);
    }
    return { method, payBy: order.payBy!, booking: { dueOn: order.dueOn, keep, keepDeposit } };
  }
  if (!payment) {
    const text = msg("The new seats cost {due} more. Say how that is paid, or waive it.", {
      due: money(due, order.currency),
    });
    throw invalidField("payment", text);
  }
  if (!isBookingMethod(payment)) return { method: payment, payBy: atOnce };
  return bookingTerms(services, [to], { method: payment, email, dueOn }, now);
}

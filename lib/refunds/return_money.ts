// Every refund that Usher makes starts here.
import { lockCardsFor } from "@/lib/gift_cards/balance.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { giveCredit, returnToCards, takeOffBoughtCards, voidBoughtCards } from "@/lib/gift_cards/refunds.ts";
import { msg } from "@/lib/i18n/message.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { type Funds, movement } from "@/lib/ledger/entry.ts";
import { type Line, linesOfTickets } from "@/lib/ledger/line.ts";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { post, voidExtras } from "@/lib/ledger/post.ts";
import { sharesOn } from "@/lib/ledger/shares.ts";
import { extrasRefunded, lineId } from "@/lib/orders/extra_lines.ts";
import { raiseFlag, reviewFlags } from "@/lib/orders/flags.ts";
import { isUnpaid, ofEvents, type Order, type OrderTicket } from "@/lib/orders/order.ts";
import { touchOrder, voidTickets } from "@/lib/orders/void_tickets.ts";
import { orderTopic, TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { REFUNDS } from "./jobs.ts";
import { takeBackDiscount } from "./lost_discount.ts";

export type RefundReason =
  | "staff"
  | "return"
  /** Money came for an order that could not have it. */
  | "late_payment"
  /** More came than was still due, as when one night was cancelled while the buyer was paying. */
  | "overpaid"
  /** What had been paid of an order that ended unpaid. */
  | "deposit"
  | "event_cancelled"
  | "exchange"
  | "provider";

/** A row of `refunds`: money going back out of one payment, for one event of an order. */
export interface Refund {
  id: string;
  orderId: string;
  eventId: number;
  paymentId: string;
  /** The way that it goes back. */
  method: string;
  amount: number;
  reason: RefundReason;
  /** "queued" and "sent" are on their way through the provider. Staff must act on "to_hand_back". */
  status: "queued" | "sent" | "to_hand_back" | "done" | "failed";
  providerRef: string | null;
  failure: string | null;
  actor: string;
  createdAt: Date;
}

interface Circumstances {
  reason: RefundReason;
  /** Shares of lines, which become worth that much less; or money that pays for nothing. */
  outOf: "shares" | "owed";
  /** Staff have already paid the buyer, by this method; or the buyer has agreed to credit on a gift card. */
  paidAs?: string;
  /** Those that became void for it. */
  tickets?: OrderTicket[];
  extras?: Line[];
}

/** Of an order, or of a part of one. */
export function listRefunds(sql: Reader, { id, eventIds }: Order): Promise<Refund[]> {
  return sql<Refund[]>`
    select *, ${id}::uuid as order_id from refunds
    where order_id = coalesce((select order_id from part_keys where id = ${id}), ${id})
      and event_id = any(${eventIds}::int[])
    order by created_at, id`;
}

/** Sends funds of a locked order back the way they came, and tells the buyer. */
export async function returnFunds(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  funds: Funds[],
  { reason, outOf, paidAs, tickets, extras = [] }: Circumstances,
): Promise<void> {
  const eventIds = order.eventIds.filter((id) =>
    [...funds, ...tickets ?? [], ...extras].some(({ eventId }) => eventId === id)
  );
  if (eventIds.length === 0) return;
  const planned = [...Map.groupBy(funds, ({ paymentId, eventId }) => `${paymentId} ${eventId}`).values()].map(
    (own) => {
      const { orderId, eventId, paymentId } = own[0];
      const method = paidAs ?? own[0].method;
      const status = paidAs === ELSEWHERE ? "done" : firstStatus(services, method, outOf);
      return {
        own,
        row: {
          id: crypto.randomUUID(),
          orderId,
          eventId,
          paymentId,
          method,
          amount: totalOf(own),
          reason,
          status,
        },
      };
    },
  );
  const refunds = planned.map(({ row }) => row);
  await moveOnCards(tx, services, order, funds, { reason, outOf, paidAs, extras });
  await insertRows(tx, "refunds", refunds);
  await post(
    tx,
    [order],
    planned.flatMap(({ own, row: { id, method, status } }) =>
      own.map((part) => {
        const share = outOf === "shares" ? -part.amount : 0;
        return status === "to_hand_back"
          ? movement(part, "refund_due", 0, share, id)
          : movement({ ...part, method }, "refund", -part.amount, share, id);
      })
    ),
  );
  await reviewFlags(tx, order);
  await touchOrder(tx, order);

  const queued = refunds.filter(({ status }) => status === "queued");
  await services.jobs.enqueue(tx, REFUNDS, queued.map(({ id }) => ({ refundId: id })));
  await services.jobs.enqueue(
    tx,
    TOPIC_JOBS,
    orderTopic(
      "order.refunded",
      order.id,
      eventIds.map((eventId) => {
        const own = ofEvents(refunds, [eventId]);
        const toGiftCard = totalOf(own.filter(({ method }) => method === GIFT_CARD));
        const byHand = (!!paidAs && paidAs !== GIFT_CARD) ||
          own.some(({ status }) => status === "to_hand_back");
        const ticketIds = tickets?.length ? ofEvents(tickets, [eventId]).map(({ id }) => id) : undefined;
        const lineIds = ofEvents(extras, [eventId]).map((line) => lineId(order, line));
        const facts = {
          ...ticketIds && { ticketIds },
          ...lineIds.length > 0 && { lineIds },
          ...paidAs === ELSEWHERE && { imported: true },
          ...toGiftCard > 0 && { toGiftCard },
          ...paidAs === GIFT_CARD && { asCredit: true },
        };
        return { eventId, data: { amount: totalOf(own), reason, byHand, ...facts } };
      }),
    ),
  );
}

async function moveOnCards(
  tx: Tx,
  { cache }: PaymentServices,
  order: Order,
  funds: Funds[],
  { outOf, paidAs, extras = [] }: Circumstances,
): Promise<void> {
  if (outOf === "shares") await takeOffBoughtCards(tx, order, funds);
  await voidBoughtCards(tx, order.id, extras);
  const stranded = await returnToCards(tx, order.id, funds);
  if (stranded.length > 0) await raiseFlag(tx, order, stranded, "gift_card_void");
  if (paidAs === GIFT_CARD) {
    await giveCredit(
      tx,
      cache,
      order,
      funds.filter(({ method }) => method !== GIFT_CARD),
    );
  }
}

/** A debt that staff say they have paid is done, where a new refund has yet to be handed back. */
function firstStatus(
  { payments }: PaymentServices,
  method: string,
  outOf: Circumstances["outOf"],
): Refund["status"] {
  if (payments.providers.has(method)) return "queued";
  return method === "test" || method === GIFT_CARD || outOf === "owed" ? "done" : "to_hand_back";
}

/** A booking may have valid tickets before it has money to give back for them. */
export function requirePaid(order: Order): void {
  if (!isUnpaid(order)) return;
  const text = msg("This order has not been paid, so there is nothing to refund. Drop the seats instead.");
  throw new Refusal("conflict", "not_paid", text);
}

/**
 * Voids valid tickets and live extras of a locked order, and returns what they are still worth, less any discount that
 * its other tickets lose by it. Gives that amount.
 */
export async function refundTickets(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  tickets: OrderTicket[],
  reason: RefundReason,
  namedExtras: Line[] = [],
  paidAs?: string,
): Promise<number> {
  if (order.issuedAt || namedExtras.length > 0) requirePaid(order);
  if (tickets.some((ticket) => ticket.status !== "valid")) {
    throw new Refusal(
      "conflict",
      "ticket_not_valid",
      msg("Only a valid ticket can be refunded, and only once."),
    );
  }
  const refunds = reason === "event_cancelled"
    ? [{ order, shares: sharesOn(order, linesOfTickets(order, tickets)) }]
    : await takeBackDiscount(tx, services, order, tickets);
  await voidTickets(tx, services, order, tickets, "refunded");
  const extras = extrasRefunded(order, tickets, namedExtras);
  await voidExtras(tx, extras, "refunded");
  refunds[0].shares.push(...sharesOn(order, extras));
  await lockCardsFor(tx, [], refunds.flatMap(({ shares }) => shares));
  for (const { order: from, shares } of refunds) {
    await returnFunds(tx, services, from, shares, {
      reason,
      outOf: "shares",
      paidAs,
      ...from === order && { tickets, extras },
    });
  }
  await closeEmptyParts(tx, order, [...tickets, ...extras].map(({ eventId }) => eventId));
  return totalOf(refunds.flatMap(({ shares }) => shares));
}

/** Reprices what stays when seats leave a pending order. What was paid for those seats is the caller's to move. */
export async function repriceRest(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  tickets: OrderTicket[],
): Promise<void> {
  const leaving = new Set<number | null>(linesOfTickets(order, tickets).map(({ number }) => number));
  const refunds = await takeBackDiscount(tx, services, order, tickets);
  // The caller's refund comes after these, so its cards are locked with them.
  await lockCardsFor(tx, [], [...order.entries, ...refunds.flatMap(({ shares }) => shares)]);
  for (const { order: from, shares } of refunds) {
    const spare = shares.filter(({ line }) => from !== order || !leaving.has(line));
    await returnFunds(tx, services, from, spare, { reason: "overpaid", outOf: "shares" });
  }
}

/** Those of these paid parts that have no valid ticket or live extra left count as refunded, and so does an order with none. */
export async function closeEmptyParts(tx: Tx, { id }: Order, eventIds: number[]): Promise<void> {
  const eventsLeft = tx`
    select event_id from tickets where order_id = ${id} and status = 'valid'
    union all
    select event_id from lines where order_id = ${id} and kind not in ('ticket', 'fee') and void_reason is null`;
  await tx`
    update order_parts p set status = 'refunded', unpaid_client = null
    where order_id = ${id} and event_id = any(${eventIds}::int[]) and status = 'paid'
      and event_id not in (${eventsLeft})`;
  await tx`update orders set status = 'refunded' where id = ${id} and not exists (${eventsLeft})`;
}

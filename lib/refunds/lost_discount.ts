// When tickets leave an order, those that stay cost what they would have cost without them.
import { money, msg } from "@/lib/i18n/message.ts";
import { duesOf, takeFrom, totalOf } from "@/lib/ledger/balances.ts";
import type { Funds } from "@/lib/ledger/entry.ts";
import { type Line, linesOfTickets, worthOf } from "@/lib/ledger/line.ts";
import { payWithShares, saveRepriced } from "@/lib/ledger/reprice.ts";
import { drawShares, sharesOn } from "@/lib/ledger/shares.ts";
import { extrasRefunded } from "@/lib/orders/extra_lines.ts";
import { isUnpaid, liveTickets, type Order, type OrderTicket } from "@/lib/orders/order.ts";
import { lockOrders, readOrders } from "@/lib/orders/read_order.ts";
import { touchOrder } from "@/lib/orders/void_tickets.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { askForRest } from "@/lib/payments/waiting_request.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { discountsFor } from "@/lib/pricing/offer_steps.ts";

/** How much more a line that stays is to cost. Negative if it takes the place in a set of one that leaves. */
interface Change {
  order: Order;
  line: Line;
  amount: number;
}

/** The discount that the tickets which stay would lose, if these left. `order` may be a part of one. */
export async function discountLostBy(sql: Reader, order: Order, tickets: OrderTicket[]): Promise<number> {
  const ids = await relatedIds(sql, order, tickets);
  return ids.length === 0 ? 0 : totalOf(changesOf(await readOrders(sql, ids), tickets));
}

/** What would go back for these tickets, the add-ons that go with them, and the `named` extras. */
export async function refundFor(
  sql: Reader,
  order: Order,
  tickets: OrderTicket[],
  named: Line[] = [],
): Promise<{ amount: number; discountLost: number }> {
  const discountLost = await discountLostBy(sql, order, tickets);
  const forTickets = Math.max(0, sum(tickets.map(({ worth }) => worth)) - discountLost);
  return { amount: forTickets + worthOf(extrasRefunded(order, tickets, named)), discountLost };
}

export function worthTooLittle(lost: number, currency: string): Refusal {
  const text = msg(
    "Your other tickets would lose {lost} of discount, which is more than these are worth. " +
      "Keep them, or return the others first.",
    { lost: money(lost, currency) },
  );
  return new Refusal("conflict", "discount_lost", text, { discountLost: lost, currency });
}

/**
 * Reprices what stays when tickets leave a locked order, and pays for that out of what was paid for them. Gives
 * the shares that are then to go back, in this order or one that it was exchanged with. A paid order is never left
 * owing: what the money does not cover stays off its tickets, until more leave.
 */
export async function takeBackDiscount(
  tx: Tx,
  { languages }: PaymentServices,
  order: Order,
  tickets: OrderTicket[],
): Promise<{ order: Order; shares: Funds[] }[]> {
  const leaving = linesOfTickets(order, tickets);
  const ids = await relatedIds(tx, order, tickets);
  if (ids.length === 0) return [{ order, shares: sharesOn(order, leaving) }];
  const others = await lockOrders(tx, ids.filter((id) => id !== order.id));
  const family = ids.flatMap((id) => [order, ...others].filter((each) => each.id === id));
  const changes = changesOf(family, tickets);

  const gains = changes.filter(({ amount }) => amount < 0);
  const funds = [...sharesOn(order, leaving), ...gains.flatMap(lower)];
  const losses = changes.filter(({ amount }) => amount > 0);
  const covered = takeFrom(losses.filter((loss) => !isUnpaid(loss.order)), totalOf(funds));
  const later = losses.filter((loss) => isUnpaid(loss.order));
  for (const { line, amount } of [...covered, ...later]) {
    line.worth += amount;
    noteLoss(line, amount);
  }
  const gone = leaving.filter(({ offer }) => offer);
  for (const line of gone) line.offer = { ...line.offer!, left: true };
  await saveRepriced(tx, [...gone, ...changes.map(({ line }) => line)]);
  const left = await payWithShares(tx, family, await payWithShares(tx, family, funds, covered), later);

  for (const other of others.filter((each) => changes.some((change) => change.order === each))) {
    if (other.status === "pending") await askForRest(tx, languages, other);
    await touchOrder(tx, other);
  }
  return [order, ...others].map((each) => ({
    order: each,
    shares: left.filter(({ orderId }) => orderId === each.id),
  }));
}

/** Tickets that an exchange replaces count through their successors from now on. */
export async function handOnOffer(tx: Tx, lines: Line[]): Promise<void> {
  const own = lines.filter(({ offer }) => offer);
  for (const line of own) line.offer = { ...line.offer!, left: true };
  await saveRepriced(tx, own);
}

/** The order that earned the discount, and those that exchanges have made of it. None, if these tickets earn none. */
async function relatedIds(sql: Reader, order: Order, tickets: OrderTicket[]): Promise<string[]> {
  const offer = linesOfTickets(order, tickets).find((line) => line.offer)?.offer;
  if (!offer) return [];
  const rows = await sql<{ id: string }[]>`
    with recursive family (id) as (
      select ${offer.orderId}::uuid
      union
      select x.order_id from family f join exchanges x on x.from_order_id = f.id join orders o on o.id = x.order_id
      where x.settled or o.paid_at is not null
    )
    select id from family union select order_id from tickets where id = ${tickets[0].id} order by id`;
  return rows.map(({ id }) => id);
}

function changesOf(family: Order[], leaving: OrderTicket[]): Change[] {
  const ids = new Set(leaving.map(({ id }) => id));
  const counting = family.flatMap((order) => {
    const gone = new Set(order.tickets.filter(({ id }) => ids.has(id)).map(({ line }) => line));
    const live = new Set(liveTickets(order).map(({ line }) => line));
    // A moved booking that lapsed was never paid for.
    return order.status === "cancelled" ? [] : order.lines
      .filter(({ offer, number }) => offer && !offer.left && !gone.has(number))
      .map((line) => ({ order, line, offer: line.offer!, isLive: live.has(line.number) }));
  });
  return [...Map.groupBy(counting, ({ offer }) => offer.id).values()].flatMap((own) => {
    const earned = discountsFor(own[0].offer.steps, own.map(({ offer }) => offer));
    return own.flatMap(({ order, line, offer, isLive }, index) => {
      const amount = Math.max(-line.worth, offer.off - earned[index]);
      return isLive && amount !== 0 ? [{ order, line, amount }] : [];
    });
  });
}

/** Takes a gain off what the line still lacks, and gives the shares that the rest of it sets free. */
function lower({ order, line, amount }: Change): Funds[] {
  const unpaid = Math.min(-amount, duesOf(order, [line])[0].amount);
  line.worth -= unpaid;
  noteLoss(line, amount);
  return drawShares(order, [line], -amount - unpaid);
}

function noteLoss(line: Line, amount: number): void {
  const offer = line.offer!;
  line.offer = { ...offer, off: offer.off - amount, lost: offer.lost + amount };
}

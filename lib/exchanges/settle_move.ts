import { carriageTo } from "@/lib/extras/carry_add_ons.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { keepShares } from "@/lib/ledger/deposits.ts";
import { linesOfTickets } from "@/lib/ledger/line.ts";
import { voidExtras } from "@/lib/ledger/post.ts";
import { drawShares, moveShares, sharesOn } from "@/lib/ledger/shares.ts";
import { isUnpaid, type Order } from "@/lib/orders/order.ts";
import { touchOrder, voidTickets } from "@/lib/orders/void_tickets.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { giveUpSeats } from "@/lib/refunds/give_up_seats.ts";
import { returnFunds } from "@/lib/refunds/return_money.ts";
import { type Leaving, noteExchange } from "./settle_exchange.ts";

/**
 * An exchange that staff make. The old tickets are given up at once, however the new order is to be paid, and
 * it gets what was paid for them. What it does not need goes back, or with `keepRest` stays with the seller.
 */
export async function settleMove(
  tx: Tx,
  services: PaymentServices,
  leaving: Leaving,
  newOrder: Order,
  keepRest: boolean,
): Promise<void> {
  const { order, night, tickets } = leaving;
  await tx`
    insert into exchanges (order_id, from_order_id, ticket_ids, settled)
    values (${newOrder.id}, ${order.id}, ${tickets.map(({ id }) => id)}::uuid[], true)`;
  const lines = linesOfTickets(order, tickets);
  const { carried, refunded } = carriageTo(order, tickets, newOrder);
  const forAddOns = sharesOn(order, carried);
  const brought = Math.min(totalOf(sharesOn(order, lines)), newOrder.total - totalOf(forAddOns));
  await moveShares(tx, order, [...drawShares(order, lines, brought), ...forAddOns], newOrder);
  await noteExchange(tx, services, leaving, newOrder);
  if (isUnpaid(order)) {
    return await giveUpSeats(tx, services, { order, part: night.order }, tickets, "exchanged");
  }

  await voidTickets(tx, services, order, tickets, "exchanged");
  await voidExtras(tx, carried, "exchanged");
  await voidExtras(tx, refunded, "refunded");
  if (keepRest) await keepShares(tx, order, lines);
  const rest = sharesOn(order, keepRest ? refunded : [...lines, ...refunded]);
  await returnFunds(tx, services, order, rest, { reason: "exchange", outOf: "shares", extras: refunded });
  await touchOrder(tx, order);
}

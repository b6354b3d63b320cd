import { lockSeats } from "@/lib/inventory/ownership.ts";
import { moveDeposit } from "@/lib/ledger/deposits.ts";
import { type Line, linesOfTickets, liveExtras } from "@/lib/ledger/line.ts";
import { revalue, voidExtras } from "@/lib/ledger/post.ts";
import { sharesOn } from "@/lib/ledger/shares.ts";
import { extrasRefunded } from "@/lib/orders/extra_lines.ts";
import { liveTickets, ofEvents, type Order, type OrderTicket, wantedParts } from "@/lib/orders/order.ts";
import { lockOrder, type OpenOrder } from "@/lib/orders/read_order.ts";
import { voidTickets } from "@/lib/orders/void_tickets.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { returnPromoUses } from "@/lib/pricing/promo_counts.ts";
import { goOnWithRest } from "./cancel_order.ts";
import { repriceRest, returnFunds } from "./return_money.ts";

/**
 * Takes seats and extras out of a pending order for good. What has been paid for them goes to the seats that stay, and
 * back to the buyer if those lack nothing. The order is then paid, or goes on waiting, or with no seat left ends.
 */
export async function giveUpSeats(
  tx: Tx,
  services: PaymentServices,
  { order, part }: Pick<OpenOrder, "order" | "part">,
  tickets: OrderTicket[],
  reason: "dropped" | "exchanged",
  namedExtras: Line[] = [],
): Promise<void> {
  const staying = liveTickets(order).filter(({ id }) => !tickets.some((ticket) => ticket.id === id));
  const extras = staying.length > 0 ? extrasRefunded(order, tickets, namedExtras) : liveExtras(order);
  const lines = [...linesOfTickets(order, tickets), ...extras];
  await lockSeats(tx, liveTickets(order));
  // Seats that move take their discount along, so their code stays used.
  if (reason === "dropped") await returnSpareUses(tx, order, staying);
  if (reason === "dropped") await repriceRest(tx, services, order, tickets);
  await voidTickets(tx, services, order, tickets, reason);
  await voidExtras(tx, extras, reason);
  const rest = [...linesOfTickets(order, staying), ...liveExtras(order)];
  await moveDeposit(tx, order, lines, ofEvents(rest, part.eventIds));
  await returnFunds(tx, services, order, sharesOn(order, lines), {
    reason: reason === "dropped" ? "overpaid" : "exchange",
    outOf: "shares",
  });
  await revalue(tx, lines, "nothing");

  const emptied = wantedParts(order).filter((id) => ofEvents(rest, [id]).length === 0);
  await tx`
    update order_parts set status = ${staying.length > 0 ? "dropped" : "cancelled"}
    where order_id = ${order.id} and event_id = any(${emptied}::int[])`;
  if (staying.length > 0) return await goOnWithRest(tx, services, await lockOrder(tx, order.id));
  await tx`update orders set status = 'cancelled', payment_url = null, version = version + 1 where id = ${order.id}`;
}

/** A code counts no more tickets of a night than are left of it. */
async function returnSpareUses(tx: Tx, order: Order, staying: OrderTicket[]): Promise<void> {
  const coded = order.parts.filter(({ promoId, status }) => promoId !== null && status === "pending");
  const left = ({ eventId }: { eventId: number }): number => ofEvents(staying, [eventId]).length;
  const parts = coded.map((part) => ({ ...part, promoTickets: part.promoTickets - left(part) }))
    .filter(({ promoTickets }) => promoTickets > 0);
  await returnPromoUses(tx, { ...order, parts }, coded.filter((part) => left(part) > 0));
  for (const part of parts) {
    await tx`update order_parts set promo_tickets = ${
      left(part)
    } where order_id = ${order.id} and event_id = ${part.eventId}`;
  }
}

// Money that the old system took, and has itself given back. It never touches the takings, and no buyer is mailed.
import { linesOfTickets } from "@/lib/ledger/line.ts";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { sharesOn } from "@/lib/ledger/shares.ts";
import { holderMails } from "@/lib/orders/holder_mail.ts";
import { liveTickets, type OrderTicket } from "@/lib/orders/order.ts";
import type { OpenOrder } from "@/lib/orders/read_order.ts";
import { voidTickets } from "@/lib/orders/void_tickets.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import { cancelOrder } from "./cancel_order.ts";
import { giveUpSeats } from "./give_up_seats.ts";
import { markHandedBack } from "./refund.ts";
import { closeEmptyParts, type Refund, returnFunds } from "./return_money.ts";

/** Voids live tickets of a locked order. Those for which Usher has taken money are left to an ordinary refund. */
export async function voidAsCancelledElsewhere(
  tx: Tx,
  services: PaymentServices,
  open: OpenOrder,
  chosen: OrderTicket[],
): Promise<void> {
  const { order, events } = open;
  const sharesOf = (some: OrderTicket[]) => sharesOn(order, linesOfTickets(order, some));
  if (order.status === "pending") {
    if (chosen.length === 0 || order.entries.length > 0) return;
    if (chosen.length < liveTickets(order).length) await giveUpSeats(tx, services, open, chosen, "dropped");
    else await cancelOrder(tx, services, order, "staff", order.eventIds, { imported: true });
    return;
  }
  const tickets = chosen.filter((ticket) => sharesOf([ticket]).every(({ method }) => method === ELSEWHERE));
  if (tickets.length === 0) return;
  // The old system knows nothing of a friend who was given the ticket in Usher.
  const mails = holderMails(services.config, "holder_refunded", order, events, tickets);
  await services.jobs.enqueue(tx, MAIL_JOBS, mails);
  const shares = sharesOf(tickets);
  await voidTickets(tx, services, order, tickets, "refunded");
  await returnFunds(tx, services, order, shares, {
    reason: "staff",
    outOf: "shares",
    paidAs: ELSEWHERE,
    tickets,
  });
  await closeEmptyParts(tx, order, tickets.map(({ eventId }) => eventId));
}

/** An event's refunds of imported money that staff have yet to hand back. */
export function listImportedRefunds(sql: Reader, eventId: number): Promise<Refund[]> {
  return sql<Refund[]>`
    select * from refunds where event_id = ${eventId} and status = 'to_hand_back' and method = ${ELSEWHERE}`;
}

export async function markRefundedElsewhere(
  services: PaymentServices,
  actor: Actor,
  eventId: number,
): Promise<void> {
  for (const { orderId, id } of await listImportedRefunds(services.db.sql, eventId)) {
    await markHandedBack(services, actor, orderId, id, ELSEWHERE);
  }
}

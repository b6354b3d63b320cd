import { msg } from "@/lib/i18n/message.ts";
import { ELSEWHERE, receive } from "@/lib/ledger/payment.ts";
import { confirmOrders, keepSeats, seatsGone } from "@/lib/orders/confirm_order.ts";
import { type Order, wantedLines } from "@/lib/orders/order.ts";
import { touchOrder } from "@/lib/orders/void_tickets.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { invalidField } from "@/lib/platform/refusal.ts";

/** Any other order's money would vanish from the takings. */
export function mayBePaidElsewhere({ importedAs, status, whole }: Order): boolean {
  return typeof importedAs === "string" && status === "pending" && whole;
}

/** The old system has had money for a locked booking that was imported unpaid. Nobody is mailed. */
export async function payElsewhere(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  amount: number,
): Promise<void> {
  const isAll = amount === order.due;
  if (isAll && !await keepSeats(tx, services, order)) throw seatsGone();
  await receive(tx, order, { method: ELSEWHERE, amount }, wantedLines(order));
  if (!isAll) return await touchOrder(tx, order);
  // Unless Usher has taken or invoiced some of it, it is now as if it had been imported paid, and gets no receipt.
  if (order.entries.every(({ method }) => method === ELSEWHERE)) {
    await tx`
      update orders set channel = 'import'
      where id = ${order.id} and not exists (select from documents where order_id = ${order.id})`;
  }
  await confirmOrders(tx, services, [{ order, method: ELSEWHERE, data: { imported: true } }]);
}

export function requirePayableElsewhere(order: Order): void {
  if (mayBePaidElsewhere(order)) return;
  throw invalidField("method", msg("Only an open booking that was imported can be paid in the old system."));
}

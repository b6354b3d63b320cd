import { payOrder } from "@/lib/checkout/pay_order.ts";
import { paymentLink } from "@/lib/checkout/payment_link.ts";
import { money, msg } from "@/lib/i18n/message.ts";
import type { Money } from "@/lib/ledger/payment.ts";
import type { Order } from "@/lib/orders/order.ts";
import { openOrder, readOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { askForPayment } from "./booking_news.ts";
import { issueUnpaid } from "./issue_unpaid.ts";

/** What follows the placing of a booking: its deposit, its tickets if staff trust the buyer, and its mail. */
export async function startBooking(
  tx: Tx,
  services: PaymentServices,
  id: string,
  { deposit, issueTickets, moved }: { deposit?: Money; issueTickets?: boolean; moved?: boolean },
): Promise<Order> {
  if (deposit) {
    const open = await openOrder(tx, id);
    const { due, currency } = open.order;
    if (deposit.amount > due) {
      throw invalidField("deposit", msg("Only {due} is due.", { due: money(due, currency) }));
    }
    await payOrder(tx, services, open, deposit);
  }
  const open = await openOrder(tx, id);
  if (open.order.status !== "pending") return open.order;
  if (issueTickets) await issueUnpaid(tx, services, open.order);
  await tx`update orders set payment_url = ${paymentLink(services.config, open.order)} where id = ${id}`;
  await askForPayment(tx, services, open, "order.pending", moved ? { reason: "exchange" } : {});
  return await readOrder(tx, id);
}

import { findPayment, type Payment } from "@/lib/ledger/payment.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import type { RefundsHint, ReversalNews } from "@/lib/payments/provider.ts";
import type { JobKind } from "@/lib/platform/job_kind.ts";
import { applyReversal } from "@/lib/refunds/reversals.ts";
import { settleRefund } from "@/lib/refunds/send_refund.ts";
import { receivePayment } from "./receive_payment.ts";

export const REVERSALS: JobKind<{ provider: string; news: ReversalNews | RefundsHint }> = {
  name: "reversals",
};

/** Acts on a provider's news of a refund or a dispute. */
export async function receiveReversal(
  services: PaymentServices,
  provider: string,
  news: ReversalNews | RefundsHint,
): Promise<void> {
  if (!news.paymentRef) return;
  if (news.kind !== "refunds_changed" && await settleRefund(services, news)) return;
  const payment = await ourPayment(services, provider, news.paymentRef);
  if (!payment) return;
  if (news.kind !== "refunds_changed") {
    return await services.db.transaction(
      { idempotent: true },
      (tx) => applyReversal(tx, services, payment, news),
    );
  }
  if (news.total === await refundedByUs(services, payment)) return;
  for (const refund of await providerNamed(services, provider).listRefunds(news.paymentRef)) {
    await receiveReversal(services, provider, refund);
  }
}

/** What the provider has accepted of our own refunds. Where that is all, there is nothing to ask it. */
async function refundedByUs({ db }: PaymentServices, { id, orderIds }: Payment): Promise<number> {
  const [{ total }] = await db.sql<{ total: number }[]>`
    select coalesce(sum(amount), 0) as total from refunds
    where order_id = any(${orderIds}::uuid[]) and payment_id = ${id} and provider_ref is not null and status <> 'failed'`;
  return total;
}

/** The news may have overtaken that of the payment itself, which must enter the ledger first. */
async function ourPayment(
  services: PaymentServices,
  provider: string,
  paymentRef: string,
): Promise<Payment | undefined> {
  const known = await findPayment(services.db.sql, provider, paymentRef);
  if (known) return known;
  const news = await providerNamed(services, provider).findPayment(paymentRef);
  if (news) await receivePayment(services, provider, news);
  return await findPayment(services.db.sql, provider, paymentRef);
}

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
  for (const refund of await providerNamed(services, provider).listRefunds(news.paymentRef)) {
    await receiveReversal(services, provider, refund);
  }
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

import type { PaymentNews, Provider } from "@/lib/payments/provider.ts";
import { lookForBuyer, noteWebhook } from "./reconcile.ts";
import { REVERSALS } from "./receive_reversal.ts";
import { msg } from "@/lib/i18n/message.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { type PaymentServices } from "@/lib/payments/payments.ts";
import { receivePayment } from "./receive_payment.ts";

/** A provider's events can be far larger than any body that a buyer sends. */
export const MAX_WEBHOOK_BYTES = 2 * 2 ** 20;

/**
 * Takes a provider's signed event, once. When this returns, its effect or the job for it is committed;
 * if it throws, the provider sends the event again.
 */
export async function receiveWebhook(
  services: PaymentServices,
  name: string,
  body: Uint8Array,
  header: (name: string) => string | null,
): Promise<void> {
  const { db, jobs, payments } = services;
  const provider = payments.providers.get(name);
  if (!provider) throw notFound(msg("There is no such payment provider."));
  const { id, news } = await provider.readWebhook(body, header).catch((error) => {
    const isUnsigned = error instanceof Refusal && error.code === "invalid_signature";
    if (isUnsigned) payments.webhookSigns.note(name, "refusedAt");
    throw error;
  });
  payments.webhookSigns.note(name, "acceptedAt");
  if (!news) return;
  // A payment is recorded once however often it is heard of, and its seats should not lapse behind a job.
  if (news.kind === "payment") return await receivePaymentWebhook(services, provider, news);
  await db.transaction({ idempotent: true }, async (tx) => {
    const { count } = await tx`
      insert into provider_events (provider, id) values (${name}, ${id}) on conflict do nothing`;
    if (count > 0) await jobs.enqueue(tx, REVERSALS, [{ provider: name, news }]);
  });
}

async function receivePaymentWebhook(
  services: PaymentServices,
  provider: Provider,
  news: PaymentNews,
): Promise<void> {
  noteWebhook(services);
  await receivePayment(services, provider.name, news);
  // If this look fails, reconciliation makes another.
  if (news.state === "submitted" && news.paymentId) {
    await lookForBuyer(services, provider.name, news.sessionId);
  }
}

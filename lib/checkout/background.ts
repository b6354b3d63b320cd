import { TooMany } from "@/lib/payments/provider.ts";
import { keepWaitingSeats } from "./page_turns.ts";
import { pageOpeners } from "./start_payment.ts";
import { type JobKind, Postponed } from "@/lib/platform/job_kind.ts";
import type { Database } from "@/lib/platform/database.ts";
import { cancelOrders } from "@/lib/refunds/cancel_event.ts";
import { type PaymentServices } from "@/lib/payments/payments.ts";
import { endOverdueOrders, reconcilePayments } from "./reconcile.ts";
import { CANCELLATIONS, REFUNDS } from "@/lib/refunds/jobs.ts";
import { receiveReversal, REVERSALS } from "./receive_reversal.ts";
import { sendRefund } from "@/lib/refunds/send_refund.ts";

export const PAYMENT_JOBS: JobKind<object>[] = [REFUNDS, REVERSALS, CANCELLATIONS];

/** Longer than Stripe keeps an event for sending again, or a bank takes over a debit. */
const REMEMBER_DAYS = 45;

export function startPayments(services: PaymentServices): void {
  const { config, db, jobs, timers } = services;
  const sweepMs = config.SWEEP_SECONDS * 1000;
  timers.every(sweepMs, "reconcile payments", () => reconcilePayments(services));
  timers.every(sweepMs, "end overdue orders", () => endOverdueOrders(services));
  timers.every(3_600_000, "forget old payment records", () => forgetOld(db));
  timers.every(1_000, "keep turns to pay", async () => {
    if (await keepWaitingSeats(services)) {
      for (const opener of pageOpeners(services).values()) opener.wake();
    }
  });
  workPatiently(services, REFUNDS, ({ refundId }) => sendRefund(services, refundId));
  workPatiently(services, REVERSALS, ({ provider, news }) => receiveReversal(services, provider, news));
  jobs.work(CANCELLATIONS, (batch) => cancelOrders(services, batch));
}

export async function stopPayments(services: PaymentServices): Promise<void> {
  await Promise.all([...pageOpeners(services).values()].map((opener) => opener.stop()));
}

/** "Too many" is no failure, so it uses up none of a job's retries. */
function workPatiently<Data extends object>(
  { jobs }: PaymentServices,
  kind: JobKind<Data>,
  handler: (data: Data) => Promise<void>,
): void {
  jobs.work(
    kind,
    (data) =>
      handler(data).catch((error) =>
        Promise.reject(error instanceof TooMany ? new Postponed("later") : error)
      ),
  );
}

async function forgetOld({ sql }: Database): Promise<void> {
  const before = new Date(Date.now() - REMEMBER_DAYS * 86_400_000);
  await sql`delete from provider_events where received_at < ${before}`;
  await sql`delete from idempotency_keys where created_at < ${before}`;
  await sql`update payment_requests set check_at = null where check_at is not null and created_at < ${before}`;
}

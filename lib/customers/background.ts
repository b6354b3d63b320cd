import type { PaymentServices } from "@/lib/payments/payments.ts";
import { EXCHANGE_HOOK, settleExchange, type Trade } from "@/lib/exchanges/settle_exchange.ts";

export function startChanges(services: PaymentServices): void {
  const { db: { sql }, payments, timers } = services;
  payments.hooks.set(
    EXCHANGE_HOOK,
    (tx, order, { amount, data }) => settleExchange(tx, services, order, amount, data as Trade),
  );
  timers.every(
    3_600_000,
    "forget old ticket links",
    () => sql`delete from ticket_links where expires_at < now()`,
  );
}

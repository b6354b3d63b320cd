import type { PaymentServices } from "./payments.ts";

export function startPayments(_services: PaymentServices): Promise<void> {
  return Promise.resolve();
}

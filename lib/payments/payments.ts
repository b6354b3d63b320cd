import type { Order, OrderServices } from "@/lib/orders/order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { JobKind } from "@/lib/platform/jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Provider, RefundsHint, ReversalNews } from "./provider.ts";
import { stripeProvider } from "./providers/stripe.ts";

const PROVIDERS: ((platform: Platform) => Provider)[] = [stripeProvider];

/**
 * Runs inside the transaction that confirms `order`, which is locked and still unpaid. It must record
 * `amount`, the part of the total that was not due, in that order's ledger, or throw a refusal.
 */
export type ConfirmHook = (tx: Tx, order: Order, credit: { amount: number; data: unknown }) => Promise<void>;

export interface Payments {
  providers: Map<string, Provider>;
  hooks: Map<string, ConfirmHook>;
  /** The orders whose payment page this process is asking for, so that a double click makes one call. */
  starting: Map<string, Promise<Order>>;
}

export interface PaymentServices extends OrderServices {
  payments: Payments;
}

export const REFUNDS: JobKind<{ refundId: string }> = { name: "refunds" };
export const REVERSALS: JobKind<{ provider: string; news: ReversalNews | RefundsHint }> = {
  name: "reversals",
};
export const CANCELLATIONS: JobKind<{ orderIds: string[]; actor: string; message: string }> = {
  name: "cancellations",
  yieldsToSales: true,
};

export const PAYMENT_QUEUES: JobKind<object>[] = [REFUNDS, REVERSALS, CANCELLATIONS];

export function createPayments(platform: Platform): Payments {
  const providers = PROVIDERS.map((create) => create(platform));
  return {
    providers: new Map(providers.map((provider) => [provider.name, provider])),
    hooks: new Map(),
    starting: new Map(),
  };
}

/** For a name that we stored ourselves. */
export function providerNamed({ payments }: PaymentServices, name: string): Provider {
  const provider = payments.providers.get(name);
  if (!provider) throw new Error(`There is no payment provider called ${name}.`);
  return provider;
}

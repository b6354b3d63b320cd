import type { OrderServices } from "@/lib/orders/order.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Provider } from "./provider.ts";
import { stripeProvider } from "./providers/stripe.ts";
import { WebhookSigns } from "./webhook_signs.ts";

const PROVIDERS: ((platform: Platform) => Provider)[] = [stripeProvider];

export interface Payments {
  providers: Map<string, Provider>;
  /** When this process heard of its latest payments by webhook, the oldest first. */
  webhooksAtMs: number[];
  webhookSigns: WebhookSigns;
}

export interface PaymentServices extends OrderServices {
  payments: Payments;
}

export function createPayments(platform: Platform): Payments {
  const providers = PROVIDERS.map((create) => create(platform));
  return {
    providers: new Map(providers.map((provider) => [provider.name, provider])),
    webhooksAtMs: [],
    webhookSigns: new WebhookSigns(),
  };
}

/** For a name that we stored ourselves. */
export function providerNamed({ payments }: PaymentServices, name: string): Provider {
  const provider = payments.providers.get(name);
  if (!provider) throw new Error(`There is no payment provider called ${name}.`);
  return provider;
}

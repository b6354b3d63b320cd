import { msg } from "@/lib/i18n/message.ts";
import { setTimeout as sleep } from "node:timers/promises";
import type Stripe from "stripe";
import type { Config } from "@/lib/platform/config.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { asciiAddress } from "@/lib/platform/email_address.ts";
import { type Charge, type Provider, Rejected } from "../provider.ts";
import { toStripeAmount } from "./stripe_amounts.ts";
import { eventNews, refundNews, sessionNews } from "./stripe_news.ts";

/** Stripe wants a session to last at least 30 minutes. We close it ourselves when the order ends. */
const SESSION_OUTLIVES_ORDER_SECONDS = 32 * 60;
const KEY_IN_USE_PAUSE_MS = 150;
const MAX_REFUNDS_A_PAYMENT = 1000;

/**
 * A live key must not charge for test tickets, and a test key would give real tickets for a test card.
 * A stand-in on this machine moves no money whatever the event, so there a test key serves both.
 */
export function keySuits(
  { STRIPE_SECRET_KEY: key, STRIPE_API_URL: url }: Pick<Config, "STRIPE_SECRET_KEY" | "STRIPE_API_URL">,
  testMode: boolean,
): boolean {
  if (!key) return false;
  if (!/^[a-z]+_test_/.test(key)) return !testMode;
  return testMode || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(URL.parse(url ?? "")?.hostname ?? "");
}

export function stripeProvider({ config, outside }: Platform): Provider {
  const guard = config.STRIPE_SECRET_KEY ? outside.guard("stripe", isTransient) : null;
  let loading: Promise<Stripe> | undefined;
  const client = (): Promise<Stripe> => loading ??= connect(config);

  async function call<T>(work: (stripe: Stripe) => Promise<T>): Promise<T> {
    if (!guard) throw new Error("STRIPE_SECRET_KEY is not set.");
    const stripe = await client();
    const giveUpAtMs = Date.now() + config.OUTSIDE_TIMEOUT_MS;
    for (;;) {
      try {
        return await guard.call(() => work(stripe));
      } catch (error) {
        if (isRejection(error)) throw new Rejected(error.message, { cause: error });
        // 409: an earlier request with this idempotency key is still running, and its answer will be ours.
        if (statusOf(error) !== 409 || Date.now() > giveUpAtMs) throw error;
        await sleep(KEY_IN_USE_PAUSE_MS);
      }
    }
  }

  return {
    name: "stripe",
    label: msg("Card"),
    hint: msg("Pay securely on Stripe's page."),
    serves: (event) => keySuits(config, event.testMode),
    isDown: () => guard?.isOpen() ?? true,

    async open(charge) {
      const params = sessionParams(charge);
      const options = { idempotencyKey: `usher-payment-${charge.id}` };
      const { id, url } = await call((stripe) => stripe.checkout.sessions.create(params, options));
      if (!url) throw new Error("Stripe made a session without an address.");
      return { sessionId: id, url };
    },

    look: (id) =>
      call((stripe) => stripe.checkout.sessions.retrieve(id, { expand: ["payment_intent"] })).then(
        sessionNews,
      ),

    close: (id) => call((stripe) => stripe.checkout.sessions.expire(id)).then(sessionNews),

    async findPayment(payment_intent) {
      const { data } = await call((stripe) => stripe.checkout.sessions.list({ payment_intent, limit: 1 }));
      return data[0] ? sessionNews(data[0]) : null;
    },

    async refund({ id, paymentRef, amount, currency }) {
      const params = {
        payment_intent: paymentRef,
        amount: toStripeAmount(amount, currency),
        metadata: { usher_refund: id },
      };
      const options = { idempotencyKey: `usher-refund-${id}` };
      return refundNews(await call((stripe) => stripe.refunds.create(params, options)));
    },

    async listRefunds(payment_intent) {
      const refunds = await call((stripe) =>
        stripe.refunds.list({ payment_intent, limit: 100 }).autoPagingToArray({
          limit: MAX_REFUNDS_A_PAYMENT,
        })
      );
      return refunds.map(refundNews);
    },

    async readWebhook(body, header) {
      if (!guard || !config.STRIPE_WEBHOOK_SECRET) throw notFound(msg("There is no such payment provider."));
      const { webhooks } = await client();
      const signature = header("stripe-signature") ?? "";
      const event = await webhooks.constructEventAsync(body, signature, config.STRIPE_WEBHOOK_SECRET).catch(
        () => {
          throw new Refusal(
            "invalid",
            "invalid_signature",
            msg("The Stripe-Signature header is wrong or too old."),
          );
        },
      );
      return { id: event.id, news: eventNews(event) };
    },
  };
}

/** The SDK is large, so a process loads it only if it comes to use it. */
async function connect({ STRIPE_SECRET_KEY, STRIPE_API_URL, OUTSIDE_TIMEOUT_MS }: Config): Promise<Stripe> {
  const { default: Sdk } = await import("stripe");
  const url = new URL(STRIPE_API_URL ?? "https://api.stripe.com");
  const protocol = url.protocol === "http:" ? "http" : "https";
  return new Sdk(STRIPE_SECRET_KEY!, {
    host: url.hostname,
    port: url.port || (protocol === "http" ? 80 : 443),
    protocol,
    httpClient: Sdk.createFetchHttpClient(),
    timeout: OUTSIDE_TIMEOUT_MS,
    maxNetworkRetries: 0,
    telemetry: false,
  });
}

/** One line for the whole amount, so that Stripe's total cannot differ from ours. */
function sessionParams(charge: Charge): Stripe.Checkout.SessionCreateParams {
  const metadata = { usher_payment: charge.id, usher_order: charge.reference };
  return {
    mode: "payment",
    line_items: [{
      quantity: 1,
      price_data: {
        currency: charge.currency.toLowerCase(),
        unit_amount: toStripeAmount(charge.amount, charge.currency),
        product_data: { name: charge.description },
      },
    }],
    adaptive_pricing: { enabled: false },
    client_reference_id: charge.reference,
    customer_email: asciiAddress(charge.email) || undefined,
    metadata,
    payment_intent_data: { metadata, description: charge.description },
    success_url: charge.returnUrl,
    cancel_url: charge.returnUrl,
    expires_at: Math.ceil(charge.payBy.getTime() / 1000) + SESSION_OUTLIVES_ORDER_SECONDS,
  };
}

function statusOf(error: unknown): number | undefined {
  return (error as Partial<Stripe.errors.StripeError>).statusCode;
}

/** No answer, an unreadable one, a rate limit or a fault at Stripe. */
function isTransient(error: Error): boolean {
  const status = statusOf(error);
  return status === undefined || status === 429 || status >= 500;
}

/** A wrong key (401, 403, 404) can be put right, and a clash of idempotency keys says nothing of the outcome. */
function isRejection(error: unknown): error is Error {
  const status = statusOf(error);
  return (status === 400 || status === 402) &&
    (error as Stripe.errors.StripeError).rawType !== "idempotency_error";
}

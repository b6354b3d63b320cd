import { createHash, createHmac } from "node:crypto";
import { stripeLocale } from "./stripe_locale.ts";
import { StripeCalls } from "./stripe_calls.ts";
import { msg } from "@/lib/i18n/message.ts";
import type Stripe from "stripe";
import type { Config } from "@/lib/platform/config.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { asciiAddress } from "@/lib/platform/email_address.ts";
import type { Charge, Provider } from "../provider.ts";
import { toStripeAmount } from "./stripe_amounts.ts";
import { eventNews, refundNews, sessionNews } from "./stripe_news.ts";

/** Stripe wants a session to last at least 30 minutes. We close it ourselves when the order ends. */
const SESSION_OUTLIVES_ORDER_SECONDS = 32 * 60;
const MAX_REFUNDS_A_PAYMENT = 1000;

const sign = (payload: string, secret: string): string =>
  createHmac("sha256", secret).update(payload).digest("hex");
const digest = (data: Uint8Array): Uint8Array => createHash("sha256").update(data).digest();
/** The SDK's own signs through WebCrypto, whose round trips to another thread cost more than the signature. */
const SIGNER: Stripe.CryptoProvider = {
  computeHMACSignature: sign,
  computeHMACSignatureAsync: (payload, secret) => Promise.resolve(sign(payload, secret)),
  computeSHA256: digest,
  computeSHA256Async: (data) => Promise.resolve(digest(data)),
};

export function isTestKey(key: string): boolean {
  return /^[a-z]+_test_/.test(key);
}

/**
 * A live key must not charge for test tickets, and a test key would give real tickets for a test card.
 * A stand-in on this machine moves no money whatever the event, so there a test key serves both.
 */
export function keySuits(
  { STRIPE_SECRET_KEY: key, STRIPE_API_URL: url }: Pick<Config, "STRIPE_SECRET_KEY" | "STRIPE_API_URL">,
  testMode: boolean,
): boolean {
  if (!key) return false;
  if (!isTestKey(key)) return !testMode;
  return testMode || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(URL.parse(url ?? "")?.hostname ?? "");
}

export function stripeProvider(platform: Platform): Provider {
  const { config, log } = platform;
  let made: StripeCalls | undefined;
  const connected = (): StripeCalls | null =>
    config.STRIPE_SECRET_KEY ? made ??= new StripeCalls(platform) : null;
  // So that its breaker is listed from the start.
  connected();
  const call: StripeCalls["call"] = (...args) =>
    connected()?.call(...args) ??
      Promise.reject(new Error("Stripe is not connected. See System → Connections."));

  return {
    name: "stripe",
    label: msg("Card"),
    hint: msg("Pay securely on Stripe's page."),
    serves: (event) => keySuits(config, event.testMode),
    isDown: () => connected()?.guard.isOpen() ?? true,
    get pace() {
      return connected()?.paces.open ?? { perSecond: 1, currentRate: () => Promise.resolve(1) };
    },

    async open(charge, buyer) {
      const params = {
        ...sessionParams(charge),
        locale: stripeLocale(charge.language, platform.languages.offered),
      };
      const idempotencyKey = `usher-payment-${charge.id}-${charge.payBy.getTime()}`;
      const { id, url } = await call(
        "open",
        (stripe, options) => stripe.checkout.sessions.create(params, { ...options, idempotencyKey }),
        buyer,
      );
      if (!url) throw new Error("Stripe made a session without an address.");
      return { sessionId: id, url };
    },
    look: (id, buyer) =>
      call(
        "look",
        (stripe, options) => stripe.checkout.sessions.retrieve(id, { expand: ["payment_intent"] }, options),
        buyer,
      ).then(sessionNews),
    close: (id, buyer) =>
      call("close", (stripe, options) => stripe.checkout.sessions.expire(id, {}, options), buyer).then(
        sessionNews,
      ),
    async findPayment(payment_intent) {
      const { data } = await call(
        "find",
        (stripe, options) => stripe.checkout.sessions.list({ payment_intent, limit: 1 }, options),
      );
      return data[0] ? sessionNews(data[0]) : null;
    },

    async refund({ id, paymentRef, amount, currency }) {
      const params = {
        payment_intent: paymentRef,
        amount: toStripeAmount(amount, currency),
        metadata: { usher_refund: id },
      };
      const idempotencyKey = `usher-refund-${id}`;
      return refundNews(
        await call(
          "refund",
          (stripe, options) => stripe.refunds.create(params, { ...options, idempotencyKey }),
        ),
      );
    },
    async listRefunds(payment_intent) {
      const refunds: Stripe.Refund[] = [];
      for (let more = true; more && refunds.length < MAX_REFUNDS_A_PAYMENT;) {
        const params = { payment_intent, limit: 100, starting_after: refunds.at(-1)?.id };
        const page = await call("list refunds", (stripe, options) => stripe.refunds.list(params, options));
        refunds.push(...page.data);
        more = page.has_more && page.data.length > 0;
      }
      return refunds.map(refundNews);
    },

    async readWebhook(body, header) {
      const [calls, secret] = [connected(), config.STRIPE_WEBHOOK_SECRET];
      if (!calls || !secret) throw notFound(msg("There is no such payment provider."));
      const event = await readEvent(
        await calls.sdk(),
        body,
        header("stripe-signature") ?? "",
        secret,
      );
      if (event.object === "v2.core.event") {
        log.error(
          "Stripe's webhook endpoint sends thin events. Add one whose payload style is Snapshot in its place",
        );
        const text = msg(
          "This endpoint is set to thin events, which Usher does not read. In Stripe's dashboard, add one whose payload style is Snapshot in its place.",
        );
        throw new Refusal("invalid", "thin_event", text);
      }
      return { id: event.id, news: eventNews(event) };
    },
  };
}

async function readEvent(
  { webhooks }: Stripe,
  body: Uint8Array,
  signature: string,
  secret: string,
): Promise<Stripe.Event | { object: "v2.core.event" }> {
  const text = new TextDecoder().decode(body);
  try {
    await webhooks.signature!.verifyHeaderAsync(text, signature, secret, webhooks.DEFAULT_TOLERANCE, SIGNER);
    return JSON.parse(text);
  } catch {
    throw new Refusal(
      "invalid",
      "invalid_signature",
      msg("The Stripe-Signature header is wrong or too old."),
    );
  }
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
    // An account may turn these on by default. Each would change the amount, or who the seller is.
    managed_payments: { enabled: false },
    automatic_tax: { enabled: false },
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

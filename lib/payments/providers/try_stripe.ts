import type Stripe from "stripe";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";
import { fault, type Finding, good, warning } from "@/lib/platform/trial.ts";
import { isTestKey } from "./stripe.ts";
import { connectToStripe, statusOf } from "./stripe_calls.ts";

/** What the webhook endpoint must send. */
export const STRIPE_EVENTS = [
  "checkout.session.completed",
  "checkout.session.expired",
  "checkout.session.async_payment_succeeded",
  "checkout.session.async_payment_failed",
  "refund.created",
  "refund.updated",
  "refund.failed",
  "charge.refunded",
  "charge.dispute.created",
  "charge.dispute.updated",
  "charge.dispute.closed",
];

export function stripeWebhookUrl({ BASE_URL }: Config): string {
  return `${BASE_URL}/webhooks/stripe`;
}

/** Only reads, and never throws. `webhook` is missing if the key is no good. */
export async function tryStripe(config: Config): Promise<{ key: Finding; webhook?: Finding }> {
  if (!config.STRIPE_SECRET_KEY) {
    return { key: warning(msg("Stripe is not connected, so no cards are taken.")) };
  }
  const stripe = await connectToStripe(config);
  try {
    await Promise.all([stripe.checkout.sessions.list({ limit: 1 }), stripe.refunds.list({ limit: 1 })]);
  } catch (error) {
    return { key: fault(explain(statusOf(error))) };
  }
  const text = isTestKey(config.STRIPE_SECRET_KEY)
    ? msg("Stripe accepts the key. It is a test key, so cards are offered only for events in test mode.")
    : msg("Stripe accepts the key. It is a live key, so cards are offered for live events.");
  return { key: good(text), webhook: await tryEndpoint(stripe, stripeWebhookUrl(config)) };
}

/** False only if Stripe says that the key's account has no such payment page. */
export async function knowsSession(config: Config, sessionId: string): Promise<boolean> {
  const stripe = await connectToStripe(config);
  return await stripe.checkout.sessions.retrieve(sessionId).then(
    () => true,
    (error) => statusOf(error) !== 404,
  );
}

/** Stripe's own words are left out, because they quote part of the key. */
function explain(status: number | undefined): Message {
  if (status === 401) {
    return msg(
      "Stripe does not know this key. It may have been rolled or deleted. Copy the secret key again from API keys in Stripe's dashboard.",
    );
  }
  if (status === 403) {
    return msg(
      "This restricted key may not do enough. Let it write Checkout Sessions and Refunds, or use the secret key.",
    );
  }
  return status === undefined
    ? msg(
      "Stripe cannot be reached from this server. Check its connection to the internet, and its firewall.",
    )
    : msg("Stripe answered with error {status}. Try again in a few minutes.", { status: String(status) });
}

async function tryEndpoint(stripe: Stripe, url: string): Promise<Finding> {
  const listed = await stripe.webhookEndpoints.list({ limit: 100 }).catch(() => null);
  if (!listed) {
    const text = msg(
      "This key cannot list webhook endpoints. See for yourself that Stripe has one for {url}.",
      { url },
    );
    return { ...good(text), isUnproven: true };
  }
  const ours = listed.data.filter((endpoint) => endpoint.url === url);
  if (ours.length === 0) {
    return warning(msg(
      "Stripe has no webhook endpoint for {url}, so Usher hears of payments late, and of disputes never. Add it in Stripe's dashboard.",
      { url },
    ));
  }
  const sent = ours.filter(({ status }) => status === "enabled").flatMap((endpoint) =>
    endpoint.enabled_events
  );
  if (sent.length === 0) {
    return warning(msg("The webhook endpoint {url} is disabled. Enable it in Stripe's dashboard.", { url }));
  }
  const missing = sent.includes("*") ? [] : STRIPE_EVENTS.filter((event) => !sent.includes(event));
  return missing.length > 0
    ? warning(
      msg("Add these events to the webhook endpoint in Stripe's dashboard: {events}.", {
        events: missing.join(", "),
      }),
    )
    : good(msg("Stripe sends all the events that Usher needs to {url}.", { url }));
}

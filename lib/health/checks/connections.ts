import { msg, sentences } from "@/lib/i18n/message.ts";
import { lostSecrets } from "@/lib/connections/lost_secrets.ts";
import { getMailPause } from "@/lib/mail/pause.ts";
import { tryMailServer } from "@/lib/mail/try_mail.ts";
import { stripeWebhookUrl, tryStripe } from "@/lib/payments/providers/try_stripe.ts";
import { lastWebhooks } from "@/lib/payments/webhook_signs.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { MAIL_KINDS } from "@/lib/system/dead_letters.ts";
import { failing, type HealthCheck, ok, unknown, unused, type Verdict } from "../check.ts";
import { watchedSince } from "../watched_since.ts";
import { isLoopback } from "./address.ts";

const page = { href: "/admin/connections", label: msg("Connections"), role: "owner" } as const;
const NO_STRIPE = msg("Stripe is not connected, so no cards are taken.");

/** One payment's webhook can be missed, as by a restart. */
const UNANNOUNCED_PAYMENTS = 3;
const ORDERS_LOOKED_AT = 200;

export const MAIL: HealthCheck = {
  name: "mail",
  title: msg("Mail"),
  effort: "call",
  page,
  async run(platform) {
    const { result, text } = await tryMailServer(platform.config);
    if (!platform.config.SMTP_URL) return unused(text);
    if (result === "fault") return failing(msg("No mail is going out."), text);
    const pause = await getMailPause(platform);
    return !pause ? ok(text) : failing(
      msg("All mail is waiting, because the mail server's quota is used up."),
      msg("It goes on by itself. To send sooner, have the mail provider raise the quota."),
    );
  },
  async isInDoubt({ config, db }) {
    if (!config.SMTP_URL) return false;
    const { count } = await db.sql`
      select from pgboss.job where name = any(${MAIL_KINDS}::text[]) and state in ('retry', 'failed')
        and started_on > (select checked_at from health_checks where name = ${MAIL.name}) limit 1`;
    return count > 0;
  },
};

export const STRIPE_KEY: HealthCheck = {
  name: "stripe_key",
  title: msg("Stripe's key"),
  effort: "call",
  page,
  async run({ config }) {
    if (!config.STRIPE_SECRET_KEY) return unused(NO_STRIPE);
    const { key } = await askStripe(config);
    return key.result === "fault" ? failing(msg("Cards cannot be taken."), key.text) : ok(key.text);
  },
  isInDoubt: ({ outside }) =>
    Promise.resolve(
      outside.breakers().some(({ service, state }) => service === "stripe" && state === "open"),
    ),
};

export const STRIPE_WEBHOOK: HealthCheck = {
  name: "stripe_webhook",
  title: msg("Stripe's webhook"),
  effort: "call",
  page,
  async run(platform) {
    const { config } = platform;
    if (!config.STRIPE_SECRET_KEY) return unused(NO_STRIPE);
    const { webhook } = await askStripe(config);
    // Stripe's own command can forward webhooks to this machine, with no endpoint in the account.
    const isTrial = isLoopback(config.BASE_URL);
    if (webhook && webhook.result !== "good" && !isTrial) return failing(webhook.text);
    const silence = await judgeSilence(platform);
    if (silence) return silence;
    if (!webhook) return unknown(msg("It cannot be checked until the key works."));
    return webhook.result === "good" && !webhook.isUnproven ? ok(webhook.text) : unknown(webhook.text);
  },
};

export const SECRETS: HealthCheck = {
  name: "secrets",
  title: msg("Secrets"),
  effort: "glance",
  page,
  async run(platform) {
    const lost = await lostSecrets(platform);
    return lost.length > 0 ? failing(sentences(...lost)) : ok(msg("All that are saved can be read."));
  },
};

const asking = new WeakMap<Config, ReturnType<typeof tryStripe>>();

/** Two checks that are made together share one answer. */
function askStripe(config: Config): ReturnType<typeof tryStripe> {
  if (!asking.has(config)) asking.set(config, tryStripe(config).finally(() => asking.delete(config)));
  return asking.get(config)!;
}

/** Anybody can send a bad signature, so that counts only beside a payment that no good one told of. */
async function judgeSilence({ config, db: { sql } }: Platform): Promise<Verdict | null> {
  const { acceptedAt, refusedAt } = await lastWebhooks(sql, "stripe");
  const since = acceptedAt ?? await watchedSince(sql);
  const { count } = await sql`
    select from (select id from orders order by number desc limit ${ORDERS_LOOKED_AT}) as o
    join payment_requests r on r.order_id = o.id
    where r.method = 'stripe' and r.state = 'paid' and r.created_at > ${since}
      and r.created_at < now() - interval '15 minutes'`;
  const values = { count, url: stripeWebhookUrl(config) };
  if (count > 0 && refusedAt && refusedAt > since) {
    return failing(
      msg("Stripe's webhooks arrive with a signature that Usher refuses, so it would not hear of a dispute."),
      msg(
        "Copy the signing secret of the endpoint {url} from Stripe's dashboard again, and check the clock.",
        values,
      ),
    );
  }
  return count < UNANNOUNCED_PAYMENTS ? null : failing(
    msg("No webhook came for the last {count} card payments, so Usher would not hear of a dispute.", values),
    msg("Stripe's dashboard shows why deliveries to {url} fail. The proxy must let them through.", values),
  );
}

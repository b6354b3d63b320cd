import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import { isTestKey } from "@/lib/payments/providers/stripe.ts";
import { knowsSession, tryStripe } from "@/lib/payments/providers/try_stripe.ts";
import type { Config } from "@/lib/platform/config.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { fault, type Finding, hasFault } from "@/lib/platform/trial.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import { type Attempt, beginChange, requireVault, save } from "./save.ts";

const anywaySchema = z.object({ anyway: z.string().optional() });

/** An empty field keeps what is saved. */
const stripeSchema = anywaySchema.extend({
  key: z.string().trim()
    .refine(
      (key) => !key.startsWith("pk_"),
      rule("That is the publishable key. Usher needs the secret key, which starts with sk_."),
    )
    .regex(
      /^([sr]k_(test|live)_\w{1,300})?$/,
      rule("A secret key starts with sk_live_ or sk_test_. Copy all of it."),
    )
    .default(""),
  webhookSecret: z.string().trim()
    .regex(/^(whsec_[\w+/=-]{1,300})?$/, rule("A signing secret starts with whsec_. Copy all of it."))
    .default(""),
});

export async function tryCards(config: Config): Promise<Finding[]> {
  const { key, webhook } = await tryStripe(config);
  return webhook ? [key, webhook] : [key];
}

export async function connectStripe(platform: Platform, me: SignedIn, input: unknown): Promise<Attempt> {
  const { savedSettings } = platform;
  const typed = parseInput(stripeSchema, input);
  requireVault(platform, "key");
  await beginChange(platform, me, "STRIPE_SECRET_KEY", input);
  const changes = {
    ...typed.key && { STRIPE_SECRET_KEY: typed.key },
    ...typed.webhookSecret && !savedSettings.isFixed("STRIPE_WEBHOOK_SECRET") &&
      { STRIPE_WEBHOOK_SECRET: typed.webhookSecret },
  };
  const config = savedSettings.preview(changes);
  if (!config.STRIPE_WEBHOOK_SECRET) throw invalidField("webhookSecret", msg("Fill this in."));
  if (!config.STRIPE_SECRET_KEY || Object.keys(changes).length === 0) {
    throw invalidField("key", msg("Fill this in."));
  }

  if (!typed.webhookSecret && needsNewSecret(platform, config.STRIPE_SECRET_KEY)) {
    throw invalidField(
      "webhookSecret",
      msg(
        "Stripe has one signing secret for test keys and another for live keys. Enter the one that goes with this key.",
      ),
    );
  }

  const findings = await tryCards(config);
  if (!hasFault(findings) && !await hasLatestPayment(platform, config)) {
    findings.push(fault(msg(
      "This key is not for the account that took your latest real payment. With it, Usher could not finish or refund the payments made so far.",
    )));
  }
  if (hasFault(findings) && !typed.anyway) return { saved: false, findings };
  const action = isTestKey(config.STRIPE_SECRET_KEY) ? "connected test cards" : "connected cards";
  await save(platform, me, changes, { action, subject: "Stripe" });
  return { saved: true, findings };
}

export async function disconnectStripe(platform: Platform, me: SignedIn, input: unknown): Promise<Attempt> {
  const { anyway } = parseInput(anywaySchema, input);
  await beginChange(platform, me, "STRIPE_SECRET_KEY", input);
  const [{ count }] = await platform.db.sql<{ count: number }[]>`
    select (select count(*) from payment_requests p join orders o on o.id = p.order_id
        where o.status = 'pending' and p.method = 'stripe' and (p.check_at is not null or p.turn is not null))
      + (select count(*) from refunds r join payments p on p.id = r.payment_id
        where r.status in ('queued', 'sent') and p.method = 'stripe') as count`;
  if (count > 0 && !anyway) {
    const text = msg(
      "{count, plural, one {# card payment or refund is} other {# card payments or refunds are}} still under way, and could not be finished. Try again later.",
      { count },
    );
    return { saved: false, findings: [fault(text)] };
  }
  const changes = { STRIPE_SECRET_KEY: null, STRIPE_WEBHOOK_SECRET: null };
  await save(platform, me, changes, { action: "disconnected cards", subject: "Stripe" });
  return { saved: true, findings: [] };
}

/** No trial can prove a signing secret, so one left over from the other mode would fail only with real buyers. */
function needsNewSecret({ config: { STRIPE_SECRET_KEY }, savedSettings }: Platform, key: string): boolean {
  return !!STRIPE_SECRET_KEY && isTestKey(STRIPE_SECRET_KEY) !== isTestKey(key) &&
    !savedSettings.isFixed("STRIPE_WEBHOOK_SECRET");
}

async function hasLatestPayment({ db }: Platform, config: Config): Promise<boolean> {
  const [latest] = await db.sql<{ sessionId: string }[]>`
    select p.session_id from payment_requests p join orders o on o.id = p.order_id
    where p.method = 'stripe' and p.session_id is not null and not o.test_mode order by o.number desc limit 1`;
  return !latest || await knowsSession(config, latest.sessionId);
}

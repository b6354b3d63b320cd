import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { isTestKey } from "@/lib/payments/providers/stripe.ts";
import { STRIPE_EVENTS, stripeWebhookUrl } from "@/lib/payments/providers/try_stripe.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Connection, type Outcome } from "./Connection.tsx";

export function StripeConnection(
  { platform, outcome }: { platform: Platform; outcome: Outcome },
): JSX.Element {
  const t = useWords();
  const { config, savedSettings } = platform;
  const errors = outcome.refusal?.details.fields ?? {};
  const key = config.STRIPE_SECRET_KEY;
  const secretIsFixed = savedSettings.isFixed("STRIPE_WEBHOOK_SECRET");
  const kept = t("One is saved. Empty keeps it.");
  return (
    <Connection
      name="stripe"
      title={t("Card payments")}
      status={!key
        ? { tone: "neutral", text: t("Not connected") }
        : isTestKey(key)
        ? { tone: "info", text: t("Test key") }
        : { tone: "success", text: t("Live key") }}
      fixedBy={savedSettings.isFixed("STRIPE_SECRET_KEY") ? "STRIPE_SECRET_KEY" : undefined}
      summary={
        <>
          <p>
            {t(
              "Cards are taken by Stripe. In its dashboard, add a webhook endpoint with the payload style Snapshot and this address:",
            )} <code>{stripeWebhookUrl(config)}</code>
          </p>
          <details>
            <summary>{t("The events that it must send")}</summary>
            <ul class="small">
              {STRIPE_EVENTS.map((event) => (
                <li key={event}>
                  <code>{event}</code>
                </li>
              ))}
            </ul>
          </details>
        </>
      }
      isConnected={key !== undefined}
      outcome={outcome}
    >
      <Field
        name="key"
        label={t("Secret key")}
        type="password"
        autocomplete="new-password"
        hint={savedSettings.values.STRIPE_SECRET_KEY
          ? kept
          : t("Under API keys in Stripe's dashboard. It starts with sk_.")}
        error={errors.key}
      />
      <Field
        name="webhookSecret"
        label={t("Signing secret")}
        type="password"
        autocomplete="new-password"
        disabled={secretIsFixed}
        hint={secretIsFixed
          ? t("Fixed by {name} in the server's environment.", { name: "STRIPE_WEBHOOK_SECRET" })
          : savedSettings.values.STRIPE_WEBHOOK_SECRET
          ? kept
          : t("On the webhook endpoint's page. It starts with whsec_.")}
        error={errors.webhookSecret}
      />
    </Connection>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { mailFields } from "@/lib/connections/mail.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Connection, type Outcome } from "./Connection.tsx";

export function MailConnection({ platform, outcome }: { platform: Platform; outcome: Outcome }): JSX.Element {
  const t = useWords();
  const { config, savedSettings } = platform;
  const inUse = mailFields(config);
  const values = { ...inUse, ...outcome.values };
  const errors = outcome.refusal?.details.fields ?? {};
  const isConnected = config.SMTP_URL !== undefined;
  const fromIsFixed = savedSettings.isFixed("MAIL_FROM");
  const securities = [
    { value: "starttls", label: t("STARTTLS (port 587)") },
    { value: "tls", label: t("TLS (port 465)") },
    { value: "none", label: t("Only if offered (port 25)") },
  ];
  return (
    <Connection
      name="mail"
      title={t("Mail")}
      status={savedSettings.unreadable.includes("SMTP_PASSWORD")
        ? { tone: "danger", text: t("Needs its password") }
        : isConnected
        ? { tone: "success", text: t("Connected") }
        : { tone: "neutral", text: t("Not connected") }}
      fixedBy={savedSettings.isFixed("SMTP_URL") ? "SMTP_URL" : undefined}
      summary={
        <p>
          {isConnected
            ? t("Mail goes out through {host}, from {from}. Trying it sends you a mail.", {
              host: inUse.host,
              from: inUse.from,
            })
            : t("No tickets are mailed yet. Your mail provider's help pages give these details, under SMTP.")}
        </p>
      }
      {...{ isConnected, outcome }}
    >
      <Field
        name="host"
        label={t("Mail server")}
        placeholder="smtp.example.org"
        required
        value={values.host}
        error={errors.host}
      />
      <div class="field-row">
        <Select
          name="security"
          label={t("Encryption")}
          options={securities}
          value={values.security}
          error={errors.security}
        />
        <Field
          name="port"
          label={t("Port")}
          hint={t("Empty for the usual one.")}
          inputMode="numeric"
          value={values.port}
          error={errors.port}
        />
      </div>
      <div class="field-row">
        <Field
          name="user"
          label={t("User name")}
          autocomplete="off"
          value={values.user}
          error={errors.user}
        />
        <Field
          name="password"
          label={t("Mail password")}
          type="password"
          autocomplete="new-password"
          hint={savedSettings.values.SMTP_PASSWORD &&
            t("One is saved. Empty keeps it, unless the server or the user changes.")}
          error={errors.password}
        />
      </div>
      <Field
        name="from"
        label={t("Sender's address")}
        placeholder="tickets@example.org"
        required
        disabled={fromIsFixed}
        hint={fromIsFixed && t("Fixed by {name} in the server's environment.", { name: "MAIL_FROM" })}
        value={fromIsFixed ? inUse.from : values.from}
        error={errors.from}
      />
    </Connection>
  );
}

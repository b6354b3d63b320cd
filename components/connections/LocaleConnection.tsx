import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Platform } from "@/lib/platform/platform.ts";
import { sampleOf } from "@/lib/connections/locale.ts";
import { Connection, type Outcome } from "./Connection.tsx";

export function LocaleConnection(
  { platform, outcome }: { platform: Platform; outcome: Outcome },
): JSX.Element {
  const t = useWords();
  const { LOCALE } = platform.config;
  return (
    <Connection
      name="locale"
      title={t("Amounts and dates")}
      status={{ tone: "neutral", text: LOCALE }}
      fixedBy={platform.savedSettings.isFixed("LOCALE") ? "LOCALE" : undefined}
      summary={<p>{t("They are now written like this: {amount} and {date}.", sampleOf(LOCALE))}</p>}
      outcome={outcome}
    >
      <Field
        name="locale"
        label={t("Locale")}
        hint={t(
          "A language and a country, such as en-GB, en-US, de-DE or fi-FI. Spreadsheets follow it too.",
        )}
        required
        value={outcome.values?.locale ?? LOCALE}
        error={outcome.refusal?.details.fields?.locale}
      />
    </Connection>
  );
}

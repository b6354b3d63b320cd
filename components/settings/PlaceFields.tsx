import type { JSX } from "preact";
import { currencyChoices, timeZoneChoices } from "@/components/events_admin/choices.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface PlaceFieldsProps {
  currency: string;
  timeZone: string;
  refusal?: Refusal;
}

/** The seller's currency and clock. */
export function PlaceFields({ currency, timeZone, refusal }: PlaceFieldsProps): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields ?? {};
  return (
    <>
      <Select
        name="currency"
        label={t("Currency")}
        hint={t("A new event starts with it.")}
        options={currencyChoices(t.wordLocale)}
        value={currency}
        error={errors.currency}
      />
      <Select
        name="timeZone"
        label={t("Time zone")}
        hint={t("For new events, a day's takings and the dates on receipts.")}
        options={timeZoneChoices(timeZone)}
        value={timeZone}
        error={errors.timeZone}
      />
    </>
  );
}

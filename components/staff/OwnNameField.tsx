import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

export function OwnNameField({ value, refusal }: { value?: string; refusal?: Refusal }): JSX.Element {
  const t = useWords();
  return (
    <Field
      name="name"
      label={t("Your name")}
      autocomplete="name"
      value={value}
      error={refusal?.details.fields?.name}
    />
  );
}

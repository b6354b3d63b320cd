import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface EmailFieldProps {
  value?: string;
  refusal?: Refusal;
  autocomplete?: string;
}

export function EmailField({ value, refusal, autocomplete = "username" }: EmailFieldProps): JSX.Element {
  const t = useWords();
  return (
    <Field
      name="email"
      label={t("Email")}
      type="email"
      autocomplete={autocomplete}
      required
      value={value}
      error={refusal?.details.fields?.email}
    />
  );
}

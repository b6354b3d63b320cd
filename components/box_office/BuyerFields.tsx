import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { Field } from "@/components/ui/Field.tsx";

interface BuyerFieldsProps {
  values: { name?: string; email?: string };
  errors: Record<string, Message>;
  emailHint?: string;
}

export function BuyerFields({ values, errors, emailHint }: BuyerFieldsProps): JSX.Element {
  const t = useWords();
  return (
    <div class="field-row">
      <Field
        name="name"
        label={t("Name (optional)")}
        autocomplete="off"
        value={values.name}
        error={errors.name}
      />
      <Field
        name="email"
        label={t("Email (optional)")}
        inputmode="email"
        autocomplete="off"
        autocapitalize="none"
        hint={emailHint}
        value={values.email}
        error={errors.email}
      />
    </div>
  );
}

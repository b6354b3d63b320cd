import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { MIN_PASSWORD_LENGTH } from "@/lib/staff/passwords.ts";

export function NewPasswordFields(
  { label, refusal }: { label?: string; refusal?: Refusal },
): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields;
  const input = { type: "password", autocomplete: "new-password", required: true };
  return (
    <>
      <Field
        {...input}
        name="password"
        label={label ?? t("Password")}
        minLength={MIN_PASSWORD_LENGTH}
        hint={t("At least {minLength} characters. A few unrelated words work well.", {
          minLength: MIN_PASSWORD_LENGTH,
        })}
        error={errors?.password}
      />
      <Field {...input} name="repeated" label={t("Type it again")} error={errors?.repeated} />
    </>
  );
}

export function CurrentPasswordField({ refusal }: { refusal?: Refusal }): JSX.Element {
  const t = useWords();
  return (
    <Field
      name="current"
      label={t("Current password")}
      type="password"
      autocomplete="current-password"
      required
      error={refusal?.details.fields?.current}
    />
  );
}

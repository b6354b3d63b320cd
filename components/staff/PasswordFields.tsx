import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { MIN_PASSWORD_LENGTH } from "@/lib/staff/passwords.ts";

export function NewPasswordFields(
  { label = "Password", refusal }: { label?: string; refusal?: Refusal },
): JSX.Element {
  const errors = refusal?.details.fields;
  const input = { type: "password", autocomplete: "new-password", required: true };
  return (
    <>
      <Field
        {...input}
        name="password"
        label={label}
        minLength={MIN_PASSWORD_LENGTH}
        hint={`At least ${MIN_PASSWORD_LENGTH} characters. A few unrelated words work well.`}
        error={errors?.password}
      />
      <Field {...input} name="repeated" label="Type it again" error={errors?.repeated} />
    </>
  );
}

export function CurrentPasswordField({ refusal }: { refusal?: Refusal }): JSX.Element {
  return (
    <Field
      name="current"
      label="Current password"
      type="password"
      autocomplete="current-password"
      required
      error={refusal?.details.fields?.current}
    />
  );
}

import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface EmailFieldProps {
  value?: string;
  refusal?: Refusal;
  autocomplete?: string;
}

export function EmailField({ value, refusal, autocomplete = "username" }: EmailFieldProps): JSX.Element {
  return (
    <Field
      name="email"
      label="Email"
      type="email"
      autocomplete={autocomplete}
      required
      value={value}
      error={refusal?.details.fields?.email}
    />
  );
}

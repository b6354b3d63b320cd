import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";

interface BuyerFieldsProps {
  values: { name?: string; email?: string };
  errors: Record<string, string>;
  emailHint?: string;
}

export function BuyerFields({ values, errors, emailHint }: BuyerFieldsProps): JSX.Element {
  return (
    <div class="field-row">
      <Field name="name" label="Name (optional)" autocomplete="off" value={values.name} error={errors.name} />
      <Field
        name="email"
        label="Email (optional)"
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

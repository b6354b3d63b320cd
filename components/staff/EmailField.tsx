import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import type { FormState } from "@/web/form_page.ts";

export function EmailField(
  { form, autocomplete = "username" }: { form: FormState; autocomplete?: string },
): JSX.Element {
  return (
    <Field
      name="email"
      label="Email"
      type="email"
      autocomplete={autocomplete}
      required
      value={form.values.email}
      error={form.refusal?.details.fields?.email}
    />
  );
}

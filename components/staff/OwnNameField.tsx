import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

export function OwnNameField({ value, refusal }: { value?: string; refusal?: Refusal }): JSX.Element {
  return (
    <Field
      name="name"
      label="Your name"
      autocomplete="name"
      value={value}
      error={refusal?.details.fields?.name}
    />
  );
}

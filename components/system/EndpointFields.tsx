import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { TOPICS } from "@/lib/webhooks/topics.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface EndpointFieldsProps {
  values: Record<string, string>;
  refusal?: Refusal;
}

export function EndpointFields({ values, refusal }: EndpointFieldsProps): JSX.Element {
  const errors = refusal?.details.fields ?? {};
  return (
    <>
      {refusal && !errors.url && !errors.patterns && <Notice tone="danger">{refusal.message}</Notice>}
      <Field name="url" label="Address" type="url" required value={values.url} error={errors.url} />
      <Field
        name="patterns"
        label="Topics"
        required
        autocapitalize="off"
        value={values.patterns}
        error={errors.patterns}
        hint={`Separate them with commas. Use order.* for a group, or * for all. The topics are ${
          TOPICS.join(", ")
        }.`}
      />
    </>
  );
}

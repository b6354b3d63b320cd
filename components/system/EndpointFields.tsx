import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { TOPICS } from "@/lib/webhooks/topics.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface EndpointFieldsProps {
  values: Record<string, string>;
  refusal?: Refusal;
}

export function EndpointFields({ values, refusal }: EndpointFieldsProps): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields ?? {};
  return (
    <>
      {refusal && !errors.url && !errors.patterns && <Notice tone="danger">{t(refusal.text)}</Notice>}
      <Field name="url" label={t("Address")} type="url" required value={values.url} error={errors.url} />
      <Field
        name="patterns"
        label={t("Topics")}
        required
        autocapitalize="off"
        value={values.patterns}
        error={errors.patterns}
        hint={t(
          "Separate them with commas. Use {group} for a group, or * for all. The topics are {topics}.",
          { group: "order.*", topics: TOPICS.join(", ") },
        )}
      />
    </>
  );
}

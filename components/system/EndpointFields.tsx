import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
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
        hint={
          <Rich
            text={msg(
              "Separate them with commas. Use <code>{group}</code> for a group, or * for all. " +
                "The topics are <code>{topics}</code>.",
              { group: "order.*", topics: TOPICS.join(", ") },
            )}
            tags={{ code: (text) => <code>{text}</code> }}
          />
        }
      />
    </>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { Message } from "@/lib/i18n/message.ts";

export interface BlockFieldsProps {
  values: Record<string, string>;
  errors?: Record<string, Message>;
}

/** A block's name, and when it is released. */
export function BlockFields({ values, errors }: BlockFieldsProps): JSX.Element {
  const t = useWords();
  return (
    <>
      <Field
        name="name"
        label={t("Name")}
        hint={t("Such as House, Press or Sound desk. The box office sees it, and buyers do not.")}
        value={values.name}
        error={errors?.name}
        required
        autocomplete="off"
      />
      <div class="field-row">
        <Field
          name="releaseMinutes"
          label={t("Release before the start (optional)")}
          hint={t("Unsold places then go on sale by themselves.")}
          value={values.releaseMinutes}
          error={errors?.releaseMinutes}
          inputMode="numeric"
        />
        <Select
          name="unit"
          label={t("Counted in")}
          value={values.unit ?? "hours"}
          options={[
            { value: "minutes", label: t("Minutes") },
            { value: "hours", label: t("Hours") },
            { value: "days", label: t("Days") },
          ]}
        />
      </div>
    </>
  );
}

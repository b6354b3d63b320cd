import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { type Message, time } from "@/lib/i18n/message.ts";
import type { Night } from "@/lib/imports/uploads/targets.ts";

export interface UploadFormData {
  /** For bookings: the nights of each show, and the show's or the event's id that is chosen. */
  shows?: Night[][];
  chosen?: string;
  pasted?: string;
  errors?: Record<string, Message>;
}

export function UploadForm({ shows, chosen, pasted, errors = {} }: UploadFormData): JSX.Element {
  const t = useWords();
  const targets = shows?.flatMap((nights) => {
    const [{ showId, title }] = nights;
    const each = nights.map((night) => ({
      value: String(night.id),
      label: t("{title}, {when}", { title: night.title, when: time(night.startsAt, night.timeZone) }),
    }));
    if (nights.length === 1) return [{ ...each[0], value: chosen === showId ? showId : each[0].value }];
    return [{ value: showId, label: t("{title}: every date", { title }) }, ...each];
  });
  return (
    <form method="post" enctype="multipart/form-data" class="card stack">
      {targets && (
        <Select
          name="target"
          label={t("The bookings are for")}
          options={[{ value: "", label: t("Choose a show or a date") }, ...targets]}
          value={chosen}
          error={errors.target}
          required
        />
      )}
      <Field
        name="file"
        type="file"
        label={t("File")}
        error={errors.file}
        hint={t("An Excel workbook (xlsx) or CSV, up to 64 MB.")}
      />
      <TextArea
        name="pasted"
        label={t("Or paste cells from a spreadsheet")}
        hint={t("Include the row of headings.")}
        value={pasted}
        rows={6}
        wrap="off"
        spellcheck={false}
      />
      <SubmitButton label={t("Preview the import")} busyLabel={t("Reading the file…")} />
    </form>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";

interface UploadFormProps {
  /** The venue whose plan is to be replaced. */
  venueId?: number | null;
  pasted?: string;
  errors?: Record<string, Message>;
}

// A translation may use any headings that the importer knows.
const RANGES = msg("zone,row,start,end\nStalls,A,1,12\nStalls,B,1,14\nBalcony,A,1,20");
const SEATS = msg(
  "section,row,seat,category,capacity\nStalls,A,1,Premium,\nStalls,A,2,Premium,\nFloor,,,Standing,150",
);

export function UploadForm({ venueId, pasted, errors = {} }: UploadFormProps): JSX.Element {
  const t = useWords();
  return (
    <form
      method="post"
      action={`/admin/venues/new${venueId ? `?replace=${venueId}` : ""}`}
      enctype="multipart/form-data"
      class="stack"
    >
      <Field
        name="file"
        type="file"
        label={t("Plan file")}
        error={errors.file}
        hint={t(
          "An Excel workbook (xlsx), CSV, a pretix plan or a seats.io chart, up to 64 MB. " +
            "A stadium takes a few seconds to read.",
        )}
      />
      <TextArea
        name="pasted"
        label={t("Or paste cells from a spreadsheet")}
        // A parser drops a textarea's first line break, which would shift the lines that errors name.
        value={pasted?.replace(/^\r?\n/, "\n$&")}
        error={errors.pasted}
        hint={t("Include the row of headings.")}
        rows={8}
        wrap="off"
        spellcheck={false}
      />
      {(errors.file || errors.pasted) && (
        <Checkbox name="columns" label={t("Let me say which column is which")} />
      )}
      <SubmitButton label={t("Preview the plan")} busyLabel={t("Reading the plan…")} />
    </form>
  );
}

export function PlanExamples(): JSX.Element {
  const t = useWords();
  return (
    <section class="card stack-small">
      <h2>{t("What to put in it")}</h2>
      <p>{t("The quickest is one line for each row, with its first and last seat:")}</p>
      <pre class="small">{t(RANGES)}</pre>
      <p>{t("Or one line for each seat. A line with a capacity and no seat is a standing area:")}</p>
      <pre class="small">{t(SEATS)}</pre>
      <p>
        {t(
          "Or the hall as you have drawn it in a spreadsheet, with a cell for each seat. Usher asks if it is unsure.",
        )}
      </p>
      <p class="hint">
        {t(
          "Each category can have its own price; without one, the section is the category. " +
            "Put yes in a column called wheelchair to mark such places. " +
            "Usher lays the hall out, unless you add the columns x and y. " +
            "You can adjust it in the editor afterwards.",
        )}
      </p>
    </section>
  );
}

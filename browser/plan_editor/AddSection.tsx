import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { Button, CATEGORY_LIST_ID, Choice, unnamed } from "./controls.tsx";
import type { Editor } from "./editor.ts";
import { addSection, type NewSection, unusedName } from "./edits.ts";
import { numberRows } from "./numbering.ts";
import { readSectionForm, type SectionForm, type TypedField, USUAL_NUMBERING } from "./section_form.ts";

const ROW_STYLES = [
  { value: "letters", label: msg("Letters") },
  { value: "numbers", label: msg("Numbers") },
] as const;

const SEAT_ORDERS = [
  { value: "left_to_right", label: msg("Left to right") },
  { value: "right_to_left", label: msg("Right to left") },
  { value: "odd_even", label: msg("Odd and even from the centre") },
  { value: "running", label: msg("Running on across rows") },
] as const;

/** `onClose` is given the focus to look after, since the button that had it goes away. */
export function AddSection({ editor, onClose }: { editor: Editor; onClose: () => void }): JSX.Element {
  const t = useWords();
  const draft = editor.draft.value;
  const [form, setForm] = useState<SectionForm>(() => ({
    ...USUAL_NUMBERING,
    category: t("Standard"),
    name: unusedName(draft, draft.sections.length === 0 ? t("Stalls") : t("Section")),
  }));
  const [attempts, setAttempts] = useState(0);
  const panel = useRef<HTMLDivElement>(null);
  const { section, errors } = readSectionForm(form, draft);
  const change = (part: Partial<SectionForm>): void => setForm((form) => ({ ...form, ...part }));

  useLayoutEffect(() => {
    const input = panel.current?.querySelector<HTMLInputElement>(attempts ? "[aria-invalid]" : "input");
    input?.focus();
    input?.select();
  }, [attempts]);

  function add(): void {
    if (!section) return setAttempts(attempts + 1);
    const added = msg("Added {name}, with {count, plural, one {# seat} other {# seats}}.", {
      name: section.name,
      count: section.rowCount * section.seatsPerRow,
    });
    editor.add((draft) => addSection(draft, section), added);
    onClose();
  }

  function cancel(): void {
    editor.isAddingSection.value = false;
    onClose();
  }

  const field = (
    key: TypedField,
    label: string,
    extra: { inputMode?: "numeric"; list?: string } = {},
  ): JSX.Element => (
    <Field
      {...unnamed(label)}
      {...extra}
      autocomplete="off"
      value={form[key]}
      error={attempts > 0 || form[key] !== "" ? errors[key] : undefined}
      onInput={(event) => change({ [key]: event.currentTarget.value })}
      onKeyDown={(event) => event.key === "Enter" && !event.isComposing && add()}
    />
  );

  return (
    <div ref={panel} class="editor-fields" role="group" aria-labelledby="editor-new-section">
      <h2 id="editor-new-section">{t("New section")}</h2>
      {field("name", t("Section name"))}
      <div class="editor-pair">
        {field("rowCount", t("Rows"), { inputMode: "numeric" })}
        {field("seatsPerRow", t("Seats in each row"), { inputMode: "numeric" })}
        <Choice
          label={t("Row names")}
          value={form.rowStyle}
          options={ROW_STYLES.map(({ value, label }) => ({ value, label: t(label) }))}
          onChange={(rowStyle) => change({ rowStyle, firstRow: rowStyle === "letters" ? "A" : "1" })}
        />
        {field("firstRow", t("First row"))}
      </div>
      {form.rowStyle === "letters" && (
        <Checkbox
          {...unnamed(t("Skip rows I and O"))}
          checked={form.skipIAndO}
          onChange={(event) => change({ skipIAndO: event.currentTarget.checked })}
        />
      )}
      <Choice
        label={t("Seat numbering")}
        value={form.seatOrder}
        options={SEAT_ORDERS.map(({ value, label }) => ({ value, label: t(label) }))}
        onChange={(seatOrder) => change({ seatOrder })}
      />
      <div class="editor-pair">
        {field("firstSeat", t("First seat"), { inputMode: "numeric" })}
        {field("category", t("Category"), { list: CATEGORY_LIST_ID })}
      </div>
      {section && <Sample section={section} />}
      <div class="editor-buttons">
        <Button look="primary" onClick={add}>{t("Add to plan")}</Button>
        <Button look="quiet" onClick={cancel}>{t("Cancel")}</Button>
      </div>
    </div>
  );
}

/** Both ends of a row and its middle are enough to recognise any of the schemes. */
function shortened(numbers: string[]): string {
  if (numbers.length <= 8) return numbers.join(" ");
  const middle = Math.ceil(numbers.length / 2);
  return [numbers.slice(0, 2), numbers.slice(middle - 1, middle + 1), numbers.slice(-2)]
    .map((part) => part.join(" ")).join(" … ");
}

function Sample({ section }: { section: NewSection }): JSX.Element {
  const t = useWords();
  const rows = numberRows(section);
  return (
    <div class="editor-sample small">
      <p>
        <Rich
          text={msg(
            "<strong>{count, plural, one {# seat} other {# seats}}</strong>, as seen facing the stage",
            { count: section.rowCount * section.seatsPerRow },
          )}
          tags={{ strong: (text) => <strong>{text}</strong> }}
        />
      </p>
      {rows.filter((_, index) => index === 0 || index === rows.length - 1).map(({ row, numbers }) => (
        <p key={row}>{t("Row {row}: {numbers}", { row, numbers: shortened(numbers) })}</p>
      ))}
    </div>
  );
}

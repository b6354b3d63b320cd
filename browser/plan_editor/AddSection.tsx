import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Button, CATEGORY_LIST_ID, Choice, unnamed } from "./controls.tsx";
import type { Editor } from "./editor.ts";
import { addSection, type NewSection, unusedName } from "./edits.ts";
import { numberRows } from "./numbering.ts";
import { FIRST_SECTION, readSectionForm, type SectionForm, type TypedField } from "./section_form.ts";
import { counted } from "@/lib/platform/counted.ts";

const ROW_STYLES = [
  { value: "letters", label: "Letters" },
  { value: "numbers", label: "Numbers" },
] as const;

const SEAT_ORDERS = [
  { value: "left_to_right", label: "Left to right" },
  { value: "right_to_left", label: "Right to left" },
  { value: "odd_even", label: "Odd and even from the centre" },
  { value: "running", label: "Running on across rows" },
] as const;

/** `onClose` is given the focus to look after, since the button that had it goes away. */
export function AddSection({ editor, onClose }: { editor: Editor; onClose: () => void }): JSX.Element {
  const draft = editor.draft.value;
  const [form, setForm] = useState<SectionForm>(() => ({
    ...FIRST_SECTION,
    name: unusedName(draft, draft.sections.length === 0 ? FIRST_SECTION.name : "Section"),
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
    const seats = counted(section.rowCount * section.seatsPerRow, "seat");
    editor.add((draft) => addSection(draft, section), `Added ${section.name}, with ${seats}.`);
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
      <h2 id="editor-new-section">New section</h2>
      {field("name", "Section name")}
      <div class="editor-pair">
        {field("rowCount", "Rows", { inputMode: "numeric" })}
        {field("seatsPerRow", "Seats in each row", { inputMode: "numeric" })}
        <Choice
          label="Row names"
          value={form.rowStyle}
          options={ROW_STYLES}
          onChange={(rowStyle) => change({ rowStyle, firstRow: rowStyle === "letters" ? "A" : "1" })}
        />
        {field("firstRow", "First row")}
      </div>
      {form.rowStyle === "letters" && (
        <Checkbox
          {...unnamed("Skip rows I and O")}
          checked={form.skipIAndO}
          onChange={(event) => change({ skipIAndO: event.currentTarget.checked })}
        />
      )}
      <Choice
        label="Seat numbering"
        value={form.seatOrder}
        options={SEAT_ORDERS}
        onChange={(seatOrder) => change({ seatOrder })}
      />
      <div class="editor-pair">
        {field("firstSeat", "First seat", { inputMode: "numeric" })}
        {field("category", "Category", { list: CATEGORY_LIST_ID })}
      </div>
      {section && <Sample section={section} />}
      <div class="editor-buttons">
        <Button look="primary" onClick={add}>Add to plan</Button>
        <Button look="quiet" onClick={cancel}>Cancel</Button>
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
  const rows = numberRows(section);
  return (
    <div class="editor-sample small">
      <p>
        <strong>{counted(section.rowCount * section.seatsPerRow, "seat")}</strong>, as seen facing the stage
      </p>
      {rows.filter((_, index) => index === 0 || index === rows.length - 1).map(({ row, numbers }) => (
        <p key={row}>Row {row}: {shortened(numbers)}</p>
      ))}
    </div>
  );
}

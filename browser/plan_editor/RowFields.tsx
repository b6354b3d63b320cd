import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { Button, Choice, NameField, NumberField } from "./controls.tsx";
import type { Editor } from "./editor.ts";
import { addRows, addSeats, renumberSeats, type RowOf, seatsOfRow } from "./row_edits.ts";
import { changeSeats, idsOf } from "./seat_edits.ts";

const MAX_ADDED = 100;
const MAX_FIRST_NUMBER = 99_999;

const COUNTINGS = [
  { from: "left", step: 1, label: msg("From left") },
  { from: "right", step: 1, label: msg("From right") },
  { from: "left", step: 2, label: msg("From left, in twos") },
  { from: "right", step: 2, label: msg("From right, in twos") },
] as const;

/** For a selection that lies in one row. Whatever is added becomes the selection, ready to be named. */
export function RowFields({ editor, row }: { editor: Editor; row: RowOf }): JSX.Element {
  const t = useWords();
  const [count, setCount] = useState(1);
  const [ids, whole] = [editor.seatIds.value, idsOf(seatsOfRow(row))];
  const seatsTo = (side: "left" | "right"): void =>
    editor.addSeats((draft) => addSeats(draft, ids, side, count));
  const rowsTo = (side: "front" | "back"): void =>
    editor.addSeats((draft) => addRows(draft, row, side, count));
  return (
    <>
      <hr />
      <h3>{t("Row {row} of {section}", { row: row.name, section: row.section.name })}</h3>
      <div class="editor-pair">
        <NameField
          kind="row"
          label={t("Row name")}
          value={row.name}
          onCommit={(name) => editor.edit((draft) => changeSeats(draft, whole, { row: name }))}
        />
        <NumberField label={t("How many")} value={count} min={1} max={MAX_ADDED} onCommit={setCount} />
        <Button onClick={() => seatsTo("left")}>
          {t("Add {count, plural, one {seat} other {seats}} left", { count })}
        </Button>
        <Button onClick={() => seatsTo("right")}>
          {t("Add {count, plural, one {seat} other {seats}} right", { count })}
        </Button>
        <Button onClick={() => rowsTo("front")}>
          {t("Add {count, plural, one {row} other {rows}} in front", { count })}
        </Button>
        <Button onClick={() => rowsTo("back")}>
          {t("Add {count, plural, one {row} other {rows}} behind", { count })}
        </Button>
      </div>
      <p class="hint">{t("Left and right are beside the selection, as seen facing the stage.")}</p>
      <div class="editor-buttons">
        <Button aria-disabled={ids.size === whole.size} onClick={() => editor.selectSeats(whole)}>
          {t("Select the whole row")}
        </Button>
      </div>
    </>
  );
}

export function RenumberFields({ editor }: { editor: Editor }): JSX.Element {
  const t = useWords();
  const [first, setFirst] = useState(1);
  const [counting, setCounting] = useState<typeof COUNTINGS[number]>(COUNTINGS[0]);
  const renumber = (): void =>
    editor.edit(
      (draft) => renumberSeats(draft, editor.seatIds.value, { ...counting, first }),
      msg("Renumbered."),
    );
  return (
    <>
      <div class="editor-pair">
        <NumberField
          label={t("First number")}
          value={first}
          min={0}
          max={MAX_FIRST_NUMBER}
          onCommit={setFirst}
        />
        <Choice
          label={t("Counting")}
          value={counting}
          options={COUNTINGS.map((value) => ({ value, label: t(value.label) }))}
          onChange={setCounting}
        />
      </div>
      <div class="editor-buttons">
        <Button onClick={renumber}>{t("Renumber in each row")}</Button>
      </div>
    </>
  );
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Arrows, Button, CategoryField, Choice, NameField, unnamed } from "./controls.tsx";
import { findSection, rowsOf, type Seat } from "./draft.ts";
import type { Editor } from "./editor.ts";
import { nudge } from "./keys.ts";
import { rowOfSeats } from "./row_edits.ts";
import { RenumberFields, RowFields } from "./RowFields.tsx";
import { changeSeats, idsOf, sharedCategory } from "./seat_edits.ts";

export function SeatsPanel({ editor, onClose }: { editor: Editor; onClose: () => void }): JSX.Element {
  const t = useWords();
  const seats = editor.selectedSeats.value;
  const row = rowOfSeats(editor.draft.value, editor.seatIds.value);
  return (
    <div class="editor-fields">
      <h2>{t("Select seats")}</h2>
      {editor.draft.value.sections.length > 0
        ? <SeatPicker editor={editor} />
        : <p class="hint">{t("There are no seats yet. Add a section first.")}</p>}
      {seats.length === 0 && editor.draft.value.sections.length > 0 && (
        <p class="hint">{t("Select a seat to rename it or its row, or to add seats and rows beside it.")}</p>
      )}
      {seats.length > 0 && (
        <SeatFields key={`${seats[0].id}+${seats.length}`} editor={editor} seats={seats} onClose={onClose} />
      )}
      {row && <RowFields editor={editor} row={row} />}
    </div>
  );
}

interface Picked {
  sectionId: number | null;
  row?: string;
  fromId?: number;
  toId?: number;
}

/** Selects a section, a row or part of a row without a pointer. */
function SeatPicker({ editor }: { editor: Editor }): JSX.Element {
  const t = useWords();
  const draft = editor.draft.value;
  const [picked, setPicked] = useState<Picked>({ sectionId: null });
  const section = findSection(draft, picked.sectionId) ?? draft.sections[0];
  const rows = rowsOf(section.seats);
  const row = rows.find(([first]) => first.row === picked.row);
  const from = row?.find((seat) => seat.id === picked.fromId) ?? row?.[0];
  const to = row?.find((seat) => seat.id === picked.toId) ?? row?.at(-1);
  const numbers = row?.map((seat) => ({ value: seat.id, label: seat.number })) ?? [];

  function add(): void {
    const ends = row && from && to ? [row.indexOf(from), row.indexOf(to)] : [];
    const seats = row ? row.slice(Math.min(...ends), Math.max(...ends) + 1) : section.seats;
    editor.selectSeats(new Set([...editor.seatIds.value, ...idsOf(seats)]));
    editor.revealSelection();
  }

  return (
    <>
      <div class="editor-pair">
        <Choice
          label={t("Section")}
          value={section.id}
          options={draft.sections.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(sectionId) => setPicked({ sectionId })}
        />
        <Choice
          label={t("Row")}
          value={from?.row}
          options={[
            { value: undefined, label: t("All rows") },
            ...rows.map(([{ row }]) => ({ value: row, label: row })),
          ]}
          onChange={(row) => setPicked({ sectionId: section.id, row })}
        />
        {row && (
          <>
            <Choice
              label={t("From seat")}
              value={from?.id}
              options={numbers}
              onChange={(fromId) => setPicked({ ...picked, fromId })}
            />
            <Choice
              label={t("To seat")}
              value={to?.id}
              options={numbers}
              onChange={(toId) => setPicked({ ...picked, toId })}
            />
          </>
        )}
      </div>
      <div class="editor-buttons">
        <Button onClick={add}>{t("Add to selection")}</Button>
        <Button
          look="quiet"
          aria-disabled={!editor.hasSelection()}
          onClick={() => editor.selectSeats(new Set())}
        >
          {t("Clear selection")}
        </Button>
      </div>
    </>
  );
}

function SeatFields(
  { editor, seats, onClose }: { editor: Editor; seats: Seat[]; onClose: () => void },
): JSX.Element {
  const t = useWords();
  const change = (part: Parameters<typeof changeSeats>[2]): void =>
    editor.edit((draft) => changeSeats(draft, idsOf(seats), part));
  const wheelchairCount = seats.filter((seat) => seat.accessible).length;
  const [first, isOne] = [seats[0], seats.length === 1];

  function remove(): void {
    editor.deleteSelection();
    onClose();
  }

  return (
    <>
      <hr />
      <h3>
        {isOne
          ? t("Row {row}, seat {number}", { row: first.row, number: first.number })
          : t("{count, plural, one {# seat} other {# seats}}", { count: seats.length })}
      </h3>
      <CategoryField value={sharedCategory(seats)} onCommit={(category) => change({ category })} />
      <Checkbox
        {...unnamed(t("Wheelchair place"))}
        checked={wheelchairCount === seats.length}
        indeterminate={wheelchairCount > 0 && wheelchairCount < seats.length}
        onChange={(event) => change({ accessible: event.currentTarget.checked })}
      />
      {isOne && (
        <NameField
          kind="seat_number"
          label={t("Seat number")}
          value={first.number}
          onCommit={(number) => change({ number })}
        />
      )}
      {!isOne && <RenumberFields editor={editor} />}
      <Arrows purpose="move" onPress={(direction) => nudge(editor, direction)} />
      <div class="editor-buttons">
        <Button look="danger" onClick={remove}>
          {t("Delete {count, plural, one {# seat} other {# seats}}", { count: seats.length })}
        </Button>
      </div>
    </>
  );
}

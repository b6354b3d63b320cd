import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Draft } from "./draft.ts";
import { type NewSection, unusedName } from "./edits.ts";
import { readName, readWholeNumber } from "./entries.ts";
import { firstRowProblem } from "./numbering.ts";

export type TypedField = "name" | "category" | "rowCount" | "seatsPerRow" | "firstRow" | "firstSeat";

/** A new section as typed. */
export type SectionForm = Omit<NewSection, TypedField> & Record<TypedField, string>;

export const USUAL_NUMBERING: Omit<SectionForm, "name" | "category"> = {
  rowCount: "10",
  seatsPerRow: "16",
  rowStyle: "letters",
  firstRow: "A",
  skipIAndO: false,
  seatOrder: "left_to_right",
  firstSeat: "1",
};

const MAX_ROWS = 200;
const MAX_SEATS_PER_ROW = 200;
const MAX_FIRST_SEAT = 99_999;

/** Gives the section only if no field has an error. */
export function readSectionForm(
  form: SectionForm,
  draft: Draft,
): { section?: NewSection; errors: Partial<Record<TypedField, Message>> } {
  const name = readName(form.name, "name");
  const category = readName(form.category, "category");
  const rowCount = readWholeNumber(form.rowCount, 1, MAX_ROWS);
  const seatsPerRow = readWholeNumber(form.seatsPerRow, 1, MAX_SEATS_PER_ROW);
  const firstSeat = readWholeNumber(form.firstSeat, 0, MAX_FIRST_SEAT);
  const section: NewSection = {
    ...form,
    name: name.value ?? "",
    category: category.value ?? "",
    rowCount: rowCount.value ?? 0,
    seatsPerRow: seatsPerRow.value ?? 0,
    firstSeat: firstSeat.value ?? 0,
  };
  const isTaken = unusedName(draft, section.name) !== section.name;
  const errors = {
    name: isTaken
      ? msg("The plan already has “{name}”. Choose another name.", { name: section.name })
      : name.error,
    category: category.error,
    rowCount: rowCount.error,
    seatsPerRow: seatsPerRow.error,
    firstRow: firstRowProblem(section),
    firstSeat: firstSeat.error,
  };
  return Object.values(errors).some(Boolean) ? { errors } : { section, errors };
}

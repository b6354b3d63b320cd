import assert from "node:assert/strict";
import { type Numbering, numberRows } from "@/browser/plan_editor/numbering.ts";
import { readSectionForm, type SectionForm, USUAL_NUMBERING } from "@/browser/plan_editor/section_form.ts";
import { english } from "@/lib/i18n/english.ts";
import { drawHall, STALLS } from "./hall.ts";

const FIRST_SECTION: SectionForm = { ...USUAL_NUMBERING, name: "Stalls", category: "Standard" };

function rowNames(numbering: Partial<Numbering>): string {
  return numberRows({ ...STALLS, ...numbering }).map(({ row }) => row).join(" ");
}

function seatNumbers(numbering: Partial<Numbering>): string {
  return numberRows({ ...STALLS, rowCount: 2, ...numbering }).map((row) => row.numbers.join(" ")).join(" / ");
}

Deno.test("rows are lettered or numbered from the chosen start", () => {
  assert.equal(rowNames({ firstRow: " h" }), "H I J");
  assert.equal(rowNames({ firstRow: "Y", rowCount: 4 }), "Y Z AA AB");
  assert.equal(rowNames({ rowStyle: "numbers", firstRow: "0" }), "0 1 2");
});

Deno.test("I and O can be skipped, in double letters too", () => {
  assert.equal(rowNames({ firstRow: "H", rowCount: 7, skipIAndO: true }), "H J K L M N P");
  assert.equal(rowNames({ firstRow: "HZ", rowCount: 2, skipIAndO: true }), "HZ JA");
});

Deno.test("seats are numbered by each of the four schemes", () => {
  assert.equal(seatNumbers({ seatsPerRow: 3, firstSeat: 101 }), "101 102 103 / 101 102 103");
  assert.equal(seatNumbers({ seatsPerRow: 3, seatOrder: "right_to_left" }), "3 2 1 / 3 2 1");
  assert.equal(seatNumbers({ seatsPerRow: 3, seatOrder: "running" }), "1 2 3 / 4 5 6");
  assert.equal(seatNumbers({ rowCount: 1, seatOrder: "odd_even" }), "5 3 1 2 4 6");
  assert.equal(seatNumbers({ rowCount: 1, seatsPerRow: 5, seatOrder: "odd_even" }), "5 3 1 2 4");
});

Deno.test("a new section's form names each mistake beside its field", () => {
  const mistakes: [Partial<SectionForm>, RegExp][] = [
    [{ name: " Front  stalls " }, /already has “Front stalls”/],
    [{ name: " " }, /name is empty/],
    [{ category: "x".repeat(201) }, /longer than 200/],
    [{ rowCount: "" }, /from 1 to 200/],
    [{ rowCount: "2.5" }, /whole number/],
    [{ seatsPerRow: "201" }, /from 1 to 200/],
    [{ firstSeat: "-1" }, /from 0/],
    [{ firstRow: "1" }, /letters/],
    [{ firstRow: "A", rowStyle: "numbers" }, /whole number/],
    [{ firstRow: "o", skipIAndO: true }, /skipped/],
  ];
  const draft = drawHall({ name: "Front stalls" });
  assert.equal(readSectionForm(FIRST_SECTION, draft).section?.rowCount, 10);
  for (const [typed, message] of mistakes) {
    const { section, errors } = readSectionForm({ ...FIRST_SECTION, ...typed }, draft);
    const found = Object.entries(errors).filter(([, error]) => error);
    assert.equal(section, undefined);
    assert.deepEqual(found.map(([field]) => field), Object.keys(typed).slice(0, 1));
    assert.match(english(found[0][1]), message);
  }
});

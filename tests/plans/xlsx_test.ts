import { zipSync } from "fflate";
import assert from "node:assert/strict";
import { assertRefused, labels, planOf, read, sheetXml, workbook } from "./fixtures.ts";

const HEADER = ["Section", "Row", "Seat"];

Deno.test("a workbook gives the same plan as its CSV", async () => {
  const sheet = sheetXml([
    ["Main hall"],
    [],
    ["", ...HEADER, "x", "y", "Accessible"],
    ["", "R&B <Ylä>", 1, 1, 0.1 + 0.2, 0, true],
    ["", "R&B <Ylä>", 1, 2, 0.8, 0, false],
  ]);
  const csv = "section,row,seat,x,y,accessible\nR&B <Ylä>,1,1,0.3,0,yes\nR&B <Ylä>,1,2,0.8,0,no";
  assert.deepEqual(await read(workbook(sheet)), await read(csv));
});

Deno.test("the first sheet with a plan is read, and further ones are warned of", async () => {
  const sheets = [[["Notes"]], [HEADER, ["S", "A", 1]], [HEADER, ["T", "A", 1]]].map(sheetXml);
  const { plan, warnings } = await read(workbook(...sheets));
  assert.deepEqual(labels(plan), ["S/A/1"]);
  assert.match(warnings[0], /Only the sheet "Sheet 2".*"Sheet 3"/);
});

Deno.test("a section merged down over its rows belongs to each of them", async () => {
  const sheet = sheetXml([HEADER, ["S", "A", 1], ["", "B", 1], ["T", "A", 1]])
    .replace("</sheetData>", '</sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>');
  assert.deepEqual(labels(await planOf(workbook(sheet))), ["S/A/1", "S/B/1", "T/A/1"]);
});

Deno.test("a mistake in a workbook is named by its row in the sheet", () =>
  assertRefused(workbook(sheetXml([HEADER, [], ["S", "", 1]])), /^Line 3: the row is empty/));

Deno.test("a seat number that the spreadsheet made a date of is refused, and one with a unit is not", async () => {
  const styled = (style: number) =>
    workbook(sheetXml([HEADER, ["S", "A", 46_000]]).replace('r="C2"', `r="C2" s="${style}"`));
  for (const style of [1, 2]) assertRefused(styled(style), /^Line 2:.*"Seat" cell into a date/);
  assert.deepEqual(labels(await planOf(styled(3))), ["S/A/46000"]);
});

Deno.test("shared and rich text, formulas, prefixes and cells without addresses are read as shown", async () => {
  const rows = `
    <x:row>
      <x:c t="s"><x:v>1</x:v></x:c>
      <x:c t="str"><x:f>CHAR(65)</x:f><x:v>A</x:v></x:c>
      <x:c><x:f>1+1</x:f><x:v>2</x:v></x:c>
      <x:c t="inlineStr"><x:is><x:t>a note under no heading</x:t></x:is></x:c>
    </x:row>
    <x:row r="9"><x:c s="1"/><x:c t="s"><x:v>0</x:v></x:c></x:row>
    <x:row>
      <x:c t="inlineStr"><x:is><x:t><![CDATA[<Box>]]>_x0020_&#228;</x:t></x:is></x:c>
      <x:c r="B10"><x:v>1E1</x:v></x:c><x:c><x:v>3</x:v></x:c>
    </x:row>`;
  const sheet = sheetXml([HEADER]).replace("</sheetData>", `${rows}</sheetData>`);
  assert.deepEqual(labels(await planOf(workbook(sheet))), ["一階 R&B/A/2", "<Box> ä/10/3"]);
});

Deno.test("a sheet that breaks off, or names a string that is not there, is refused whole", () => {
  const sheet = sheetXml([HEADER, ["S", "A", 1], ["S", "A", 2]]);
  assertRefused(workbook(sheet.slice(0, sheet.lastIndexOf("<row"))), /damaged/);
  assertRefused(workbook(sheet.replace('r="C3"', 'r="C3" t="s"')), /damaged/);
});

Deno.test("a cut-off workbook, and a zip of something else, are refused", () => {
  assertRefused(workbook(sheetXml([HEADER])).subarray(0, 120), /damaged/);
  assertRefused(zipSync({ "plan.csv": new Uint8Array(9) }), /not an xlsx workbook/);
});

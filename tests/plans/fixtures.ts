import { strToU8, zipSync } from "fflate";
import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { Reading } from "@/lib/tables/reading.ts";
import { readPlan } from "@/lib/venues/import/read_plan.ts";
import { contains, distance } from "@/lib/venues/layout/geometry.ts";
import { SeatGrid } from "@/lib/venues/layout/seat_grid.ts";
import { type Plan, type PlanSeat, SEAT_PITCH } from "@/lib/venues/plan.ts";

export type Cell = string | number | boolean;

/** Reads in this thread. `doubts` are the options of the questions that are left open. */
export function attempt(file: string | Uint8Array, answers: Answers = {}) {
  const reading = new Reading(answers);
  const outcome: { plan?: Plan; error?: FileError } = {};
  try {
    outcome.plan = readPlan(typeof file === "string" ? new TextEncoder().encode(file) : file, reading);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    outcome.error = error;
  }
  const open = reading.questions.filter(({ open }) => open);
  return {
    ...outcome,
    doubts: Object.fromEntries(open.map(({ option, value }) => [option, value])),
    warnings: reading.warnings.list().map((warning) => english(warning)),
  };
}

/** For a file that leaves no doubt. */
export function read(file: string | Uint8Array, answers?: Answers) {
  return Promise.try(() => {
    const { plan, error, doubts, warnings } = attempt(file, answers);
    assert.deepEqual(doubts, {});
    if (!plan) throw error;
    return { plan, warnings };
  });
}

export async function planOf(file: string | Uint8Array, answers?: Answers): Promise<Plan> {
  return (await read(file, answers)).plan;
}

export function assertRefused(file: string | Uint8Array, message: RegExp, answers?: Answers): void {
  const { error } = attempt(file, answers);
  assert.ok(error, "The file was read.");
  assert.match(english(error.text), message);
}

/** Such as "Stalls A: 1 2 | Stalls B: 1", in the plan's order. */
export function rowsOf({ seats }: Plan): string {
  return [...Map.groupBy(seats, ({ section, row }) => `${section} ${row}`)]
    .map(([name, row]) => `${name}: ${row.map(({ number }) => number).join(" ")}`).join(" | ");
}

export function labels(plan: Plan): string[] {
  return plan.seats.map((seat) => `${seat.section}/${seat.row}/${seat.number}`);
}

export function seatAt(plan: Plan, label: string): PlanSeat {
  const seat = plan.seats[labels(plan).indexOf(label)];
  assert.ok(seat, `There is no seat ${label}.`);
  return seat;
}

/** No seat touches another seat, the stage or a standing area. */
export function assertNothingOverlaps({ seats, stage, standing }: Plan): void {
  const grid = new SeatGrid<PlanSeat>(SEAT_PITCH);
  for (const seat of seats) {
    assert.ok(Number.isFinite(seat.x + seat.y));
    const touched = grid.near(seat).find((other) => distance(seat, other) < SEAT_PITCH * 0.95) ??
      [stage, ...standing].find((area) => contains(area, seat));
    if (touched) assert.fail(`${JSON.stringify(seat)} touches ${JSON.stringify(touched)}`);
    grid.add(seat);
  }
}

export function sheetXml(rows: Cell[][]): string {
  const cell = (value: Cell, address: string): string => {
    if (value === "") return "";
    if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
    if (typeof value === "boolean") return `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;
    const text = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    return `<c r="${address}" t="inlineStr"><is><t>${text}</t></is></c>`;
  };
  const body = rows.map((cells, row) =>
    `<row r="${row + 1}">${
      cells.map((value, column) => cell(value, "ABCDEFGHIJ"[column] + (row + 1))).join("")
    }</row>`
  );
  return `<worksheet><sheetData>${body.join("")}</sheetData></worksheet>`;
}

/**
 * An xlsx file of these sheets, named "Sheet 1" and so on. Cell styles 1 and 2 are dates, and 3 a number with
 * a unit. Shared string 1 is "一階 R&B".
 */
export function workbook(...sheets: (string | Uint8Array)[]): Uint8Array {
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const each = (tag: (number: number) => string): string => sheets.map((_, index) => tag(index + 1)).join("");
  const link = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${office}/${type}" Target="${target}"/>`;
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${office}"><sheets>${
      each((n) => `<sheet name="Sheet ${n}" sheetId="${n}" r:id="rId${n}"/>`)
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${
      each((n) => link(`rId${n}`, "worksheet", `worksheets/sheet${n}.xml`))
    }${link("styles", "styles", "/xl/styles.xml")}${
      link("strings", "sharedStrings", "sharedStrings.xml")
    }</Relationships>`,
    "xl/styles.xml": `<styleSheet>
      <numFmts>
        <numFmt numFmtId="164" formatCode="d/m"/><numFmt numFmtId="165" formatCode='[Red]0\\s "m"'/>
      </numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
    </styleSheet>`,
    "xl/sharedStrings.xml": `<sst>
      <si><t/></si>
      <si><r><t xml:space="preserve">一階 </t></r><r><t>R&amp;B</t></r><rPh><t>イッカイ</t></rPh></si>
    </sst>`,
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/worksheets/sheet${index + 1}.xml`, sheet])),
  };
  return zipSync(
    Object.fromEntries(
      Object.entries<string | Uint8Array>(parts).map((
        [name, part],
      ) => [name, typeof part === "string" ? strToU8(part) : part]),
    ),
    { level: 1, mtime: "2030-01-01" },
  );
}

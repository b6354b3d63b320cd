import * as fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { dryRunLines } from "@/cli/venue_dry_run.ts";
import { english } from "@/lib/i18n/english.ts";
import { checkPlan } from "@/lib/venues/plan_schema.ts";
import { attempt, planOf, sheetXml, workbook } from "./fixtures.ts";

const HEADER = ["section", "row", "seat", "category"];
const AS_WRITTEN = { columns: HEADER.join(), "row-ranges": "no", "seat-ranges": "no" };

const name = fc.string({ unit: fc.constantFrom(..."Ab7äЖ王🎭,;|\"'<&"), minLength: 1, maxLength: 6 })
  .filter((text) => !/^7+,/.test(text));
const seats = fc.uniqueArray(fc.array(name, { minLength: 4, maxLength: 4 }), {
  minLength: 1,
  selector: (seat) => seat.slice(0, 3).join("\n"),
});

function separated(rows: string[][], separator: string): string {
  return rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator)).join("\r\n");
}

const FORMATS: ((seats: string[][]) => string | Uint8Array)[] = [
  (seats) => separated([HEADER, ...seats], ","),
  (seats) => separated([["Title"], HEADER, ...seats], ";"),
  (seats) => Buffer.from(separated([HEADER, ...seats], "\t"), "utf16le"),
  (seats) => workbook(sheetXml([HEADER, ...seats])),
  (seats) =>
    JSON.stringify({
      zones: seats.map(([name, row_number, seat_number, category], index) => ({
        name,
        rows: [{ row_number, seats: [{ seat_number, category, position: { x: index * 25, y: 0 } }] }],
      })),
    }),
];
const format = fc.constantFrom(...FORMATS);

async function assertPlanOrFileError(file: string | Uint8Array): Promise<void> {
  const { plan, error } = await Promise.try(attempt, file);
  if (!error) assert.doesNotThrow(() => checkPlan(plan));
  else {
    const message = english(error.text);
    assert.ok(message.isWellFormed() && !message.includes("\0"));
  }
}

Deno.test("any seats come back the same from every format, and from their own dry run", () =>
  fc.assert(
    fc.asyncProperty(seats, format, async (seats, write) => {
      const plan = await planOf(write(seats), AS_WRITTEN);
      for (const result of [plan, await planOf(`${HEADER}\n${dryRunLines(plan)}`, AS_WRITTEN)]) {
        const found = result.seats.map((seat) => [seat.section, seat.row, seat.number, seat.category]);
        assert.deepEqual(found.sort(), seats.toSorted());
      }
    }),
    { seed: 1, numRuns: 150 },
  ));

Deno.test("arbitrary bytes give a valid plan or a FileError", () =>
  fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 300 }), assertPlanOrFileError), {
    seed: 2,
    numRuns: 300,
  }));

Deno.test("a damaged file of any format gives a valid plan or a FileError", () =>
  fc.assert(
    fc.asyncProperty(seats, format, fc.array(fc.tuple(fc.nat(), fc.nat(255))), (seats, write, damage) => {
      const bytes = Buffer.from(write(seats));
      for (const [at, byte] of damage.slice(0, 3)) bytes[at % bytes.length] = byte;
      return assertPlanOrFileError(bytes);
    }),
    { seed: 3, numRuns: 300 },
  ));

Deno.test("any numbers in a table give a valid plan or a FileError", () => {
  const number = fc.oneof(fc.nat(30), fc.double(), fc.constantFrom("", "1e999", "-0", "1.000", "5e-324"));
  const line = fc.tuple(fc.constantFrom("S", "T"), fc.nat(2), number, number, number);
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom("seat,x,y", "start,end,capacity"),
      fc.array(line),
      (columns, lines) => assertPlanOrFileError([`section,row,${columns}`, ...lines.slice(0, 4)].join("\n")),
    ),
    { seed: 4, numRuns: 400 },
  );
});

Deno.test("any JSON in a pretix plan's fields gives a valid plan or a FileError", () => {
  const any = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constant(undefined));
  const position = fc.oneof(any, fc.record({ x: fc.double(), y: fc.integer() }));
  const listOf = (fields: Record<string, fc.Arbitrary<unknown>>): fc.Arbitrary<unknown> =>
    fc.array(fc.oneof(any, { weight: 9, arbitrary: fc.record(fields, { requiredKeys: [] }) }), {
      maxLength: 2,
    });
  const rows = listOf({ row_number: any, seats: listOf({ seat_number: any, position }) });
  const areas = listOf({
    shape: fc.constant("circle"),
    circle: any,
    position,
    text: fc.constant({ text: "Stage" }),
  });
  return fc.assert(
    fc.asyncProperty(
      listOf({ name: any, rows, areas }),
      (zones) => assertPlanOrFileError(JSON.stringify({ zones })),
    ),
    { seed: 5, numRuns: 400 },
  );
});

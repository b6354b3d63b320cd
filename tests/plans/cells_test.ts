import assert from "node:assert/strict";
import type { Answers } from "@/lib/tables/question.ts";
import {
  assertNothingOverlaps,
  attempt,
  planOf,
  read,
  rowsOf,
  seatAt,
  sheetXml,
  workbook,
} from "./fixtures.ts";

const file = (lines: string) => lines.replaceAll(" / ", "\n");
const TWO_ROWS = "Hall A: 1 2 3 4 | Hall B: 1 2 3 4";

Deno.test("a hall drawn in cells has its seats as drawn, with the aisle and the stage", async () => {
  const lines = ",,STAGE,, / A1,A2,,A3,A4 / B1,B2,,B3,B4";
  const { plan, warnings } = await read(file(lines));
  assert.deepEqual([rowsOf(plan), warnings], [TWO_ROWS, []]);
  assert.deepEqual(plan.seats.slice(0, 4).map(({ x }) => x), [0, 24, 72, 96]);
  assert.ok(plan.stage.y < seatAt(plan, "Hall/A/1").y);
  assert.deepEqual(await planOf(workbook(sheetXml(lines.split(" / ").map((line) => line.split(","))))), plan);
  const below = await planOf(file("A1,A2 / B1,B2 / Bühne"));
  assert.ok(below.stage.y > seatAt(below, "Hall/B/1").y);
});

const READ: [name: string, lines: string, rows: string][] = [
  ["row letters down its side", "A,1,2,,3,4 / B,1,2,,3,4", TWO_ROWS],
  ["letters on both sides and a title", "Seating plan 2031 / ,,Stage / A,1,2,3,4,A / B,1,2,3,4,B", TWO_ROWS],
  ["letters on the right", "1,2,3,4,A / 1,2,3,4,B", TWO_ROWS],
  ["letters in the aisle", "1,2,A,3,4 / 1,2,B,3,4", TWO_ROWS],
  ["letters beside full names", "A,A1,A2,A3,A4 / B,B1,B2,B3,B4", TWO_ROWS],
  ["numbers along the top", ",1,2,3,4,5 / Row A,1,2,aisle,3,4 / Row B,1,2,,3,4", TWO_ROWS],
  ["headings", "Row,Seats,,, / A,1,2,3,4 / B,1,2,3,4", TWO_ROWS],
  ["a total for each row", "A,1,2,3,4,,4 / B,1,2,3,4,,4 / Total,,,,,,8", TWO_ROWS],
  ["marks under numbers", "Row,1,2,,3,4 / A,x,x,,x,x / B,X,X,,X,X", TWO_ROWS],
  ["spaces for cells", "A1 A2   A3 A4 / B1 B2   B3 B4", TWO_ROWS],
  ["numbered rows", "1,1,2,3,4 / 2,4,3,2,1", "Hall 1: 1 2 3 4 | Hall 2: 4 3 2 1"],
  ["odd and even sides", "A,3,1,,2,4 / B,3,1,,2,4", "Hall A: 3 1 2 4 | Hall B: 3 1 2 4"],
  ["sections one behind the other", "Stalls / A1,A2 / Circle / A1,A2", "Stalls A: 1 2 | Circle A: 1 2"],
  ["sections side by side", "Left,,,Right / A1,A2,,A1,A2", "Left A: 1 2 | Right A: 1 2"],
  [
    "sections in the margin",
    "Stalls,A,1,2,3,4 / ,B,1,2,3,4 / Box,A,1,2,3,4",
    "Stalls A: 1 2 3 4 | Stalls B: 1 2 3 4 | Box A: 1 2 3 4",
  ],
];

for (const [name, lines, rows] of READ) {
  Deno.test(`a drawing with ${name} is read`, async () => {
    const plan = await planOf(file(lines));
    assert.equal(rowsOf(plan), rows);
    assertNothingOverlaps(plan);
  });
}

const ASKED: [name: string, lines: string, doubts: Answers, answers: Answers, rows: string][] = [
  [
    "no names for its rows",
    "1,2,3,4 / 5,6,7,8",
    { "row-names": "letters" },
    { "row-names": "numbers" },
    "Hall 1: 1 2 3 4 | Hall 2: 5 6 7 8",
  ],
  [
    "marks and no numbers",
    "A,x,x,,x / B,x,x,,x",
    { numbering: "left" },
    { numbering: "right" },
    "Hall A: 3 2 1 | Hall B: 3 2 1",
  ],
  ["ones and noughts", "1,1,0,1 / 1,1,1,1", { numbering: "left", "row-names": "letters" }, {
    numbering: "left",
    "row-names": "letters",
  }, "Hall A: 1 2 3 | Hall B: 1 2 3 4"],
  [
    "two kinds of mark",
    ",1,2,3,4 / A,x,x,x,P / B,x,x,x,x",
    { "mark:P": "seat" },
    { "mark:P": "none" },
    "Hall A: 1 2 3 | Hall B: 1 2 3 4",
  ],
];

for (const [name, lines, doubts, answers, rows] of ASKED) {
  Deno.test(`a drawing with ${name} is asked about`, async () => {
    assert.deepEqual(attempt(file(lines)).doubts, doubts);
    assert.equal(rowsOf(await planOf(file(lines), answers)), rows);
  });
}

Deno.test("a drawing keeps wheelchair signs, and warns of cells that it skips", async () => {
  const { plan, warnings } = await read(file("A1♿,A2,Piano,A3 / B1,B2,B3,B4"));
  assert.deepEqual(plan.seats.filter((seat) => seat.accessible), [seatAt(plan, "Hall/A/1")]);
  assert.match(warnings[0], /not seats.*"Piano" at Line 1/);
});

Deno.test("words that fill a drawing's cells may be its categories", async () => {
  const drawing = file(",1,2,3 / A,VIP,VIP,VIP / B,Std,Std,Std");
  const { doubts } = attempt(drawing);
  assert.deepEqual(doubts, { "mark:VIP": "category", "mark:STD": "category" });
  assert.equal(seatAt(await planOf(drawing, doubts), "Hall/A/3").category, "VIP");
});

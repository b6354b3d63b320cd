import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { dryRunLines } from "@/cli/venue_dry_run.ts";
import { assertNothingOverlaps, assertRefused, labels, planOf, read } from "./fixtures.ts";

const CLEAN = `section,row,seat,category,x,y,accessible
Café Šárka,A,1,Première,0.5,1.25,yes
Café Šárka,A,2,Première,1,1.25,no
Ylä,1,7,,0.5,3,
`;

Deno.test("row ranges are inclusive, and a seat's category is its section", async () => {
  const { plan, warnings } = await read("zone,row,start,end\nStalls,0,1,2\nStalls,1,3,3\n");
  assert.equal(dryRunLines(plan), "Stalls,0,1,Stalls\nStalls,0,2,Stalls\nStalls,1,3,Stalls\n");
  assert.deepEqual(warnings, []);
});

Deno.test("a seat a line keeps categories and wheelchair places, and scales metres to the map", async () => {
  const plan = await planOf(CLEAN);
  assert.deepEqual(plan.seats.map(Object.values), [
    ["Café Šárka", "A", "1", "Première", 0, 0, true],
    ["Café Šárka", "A", "2", "Première", 24, 0, false],
    ["Ylä", "1", "7", "Ylä", 0, 84, false],
  ]);
  assert.ok(plan.stage.y + plan.stage.height < 0);
});

Deno.test("a line with a capacity and no seat is a standing area, listed a place a line", async () => {
  const plan = await planOf('section,row,seat,capacity\n"Pit, ""front""",,,2\nStalls,A,1,\n');
  const standing = '"Pit, ""front""",,,"Pit, ""front"""\n';
  assert.equal(dryRunLines(plan), "Stalls,A,1,Stalls\n" + standing + standing);
});

Deno.test("standing areas among drawn seats cover none of them", async () => {
  const plan = await planOf(
    'section,row,seat,x,y,capacity\nS,A,1,0,0,\nS,A,2,1,0,\nBar,,,0,4,"1,200"\nFloor,,,,,50\n',
  );
  assert.deepEqual(plan.standing.map((area) => area.capacity), [1200, 50]);
  assertNothingOverlaps(plan);
});

Deno.test("a CSV saved as Windows-1252 or UTF-16 has the same seats and names as UTF-8", async () => {
  const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
  const files = [
    "\ufeff" + CLEAN,
    Buffer.from(CLEAN.replaceAll("Š", "\x8a"), "latin1"),
    utf16(CLEAN),
    utf16("\ufeff" + CLEAN),
    utf16(CLEAN).swap16(),
    utf16("\ufeff" + CLEAN).swap16(),
  ];
  for (const file of files) assert.deepEqual(await planOf(file), await planOf(CLEAN));
});

Deno.test("a guessed code page is owned up to, and another is told by its words", async () => {
  const saved = (name: string): Buffer => Buffer.from(`section,row,seat\n${name},A,1\n`, "latin1");
  assert.match((await read(saved("Ylä"))).warnings[0], /Windows-1252.*"Ylä"/);
  assert.match((await read(saved("\xcf\xe0\xf0\xf2\xe5\xf0"))).warnings[0], /Windows-1251.*"Партер"/);
});

const UNTIDY: Record<string, string> = {
  "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
  "quoted decimal commas": CLEAN.replace(/(\d)\.(\d+)/g, '"$1,$2"'),
  "tabs, as pasted": CLEAN.replaceAll(",", "\t"),
  "a sep= line": "sep=~\n" + CLEAN.replaceAll(",", "~"),
  "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
  "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
  "a title and blank rows": '[Draft] "Main hall, 2031\n\n' + CLEAN.replaceAll("\n", "\n,,,,,,\n\n"),
  "other headings": CLEAN.replace(/.*/, "BLOCK, Row ,Seat No.,Price band,X (m),Y (m),Wheelchair?"),
  "reversed columns": CLEAN.replace(/.+/g, (line) => line.split(",").reverse().join(",")),
  "spaces around quoted cells": CLEAN.replace(/,([^,\n]+)/g, ', "$1" '),
  "other words for yes and no": CLEAN.replace("yes", "KYLLÄ").replace(",no", ",FALSE"),
  "decomposed accents and odd spaces": CLEAN.normalize("NFD").replace(" ", "\u00a0\u200b "),
  "whole numbers with a fraction": CLEAN.replace(",7,", ",7.0,"),
  "a repeated header and a comment": CLEAN.replace("Ylä", `${CLEAN.split("\n")[0]}\n# upstairs\nYlä`),
  "a code fence around it": "```csv\n" + CLEAN + "```\n",
  "exponents and full-width digits": CLEAN.replace("0.5", "5E-01").replace(",3,", ",３,"),
  "trailing separators": CLEAN.replaceAll("\n", ",,\n"),
};

for (const [name, file] of Object.entries(UNTIDY)) {
  Deno.test(`a file with ${name} gives the clean file's result`, async () => {
    assert.deepEqual(await read(file), await read(CLEAN));
  });
}

Deno.test("unknown columns and names that differ only in capitals are warned of", async () => {
  const { warnings } = await read("section,row,seat,notes\nStalls,A,1,x\nSTALLS,A,2,\n");
  assert.match(warnings.join("\n"), /ignored: "notes".*\n.*"Stalls" and "STALLS"/);
});

Deno.test("seats are grouped by section and row, in the order in which they stand", async () => {
  const drawn = await planOf("section,row,seat,x,y\nS,A,1,2,0\nT,A,1,0,5\nS,A,2,3,0\nS,A,3,1,0\n");
  assert.deepEqual(labels(drawn), ["S/A/3", "S/A/1", "S/A/2", "T/A/1"]);
  const listed = async (...numbers: number[]): Promise<number[]> =>
    (await planOf("section,row,seat\n" + numbers.map((number) => `S,A,${number}\n`).join("")))
      .seats.map((seat) => Number(seat.number));
  assert.deepEqual(await listed(1, 10, 11, 2, 3), [1, 2, 3, 10, 11]);
  assert.deepEqual(await listed(5, 3, 1, 2, 4), [5, 3, 1, 2, 4]);
});

Deno.test("the stage goes below a drawing whose rows are counted upwards", async () => {
  const plan = await planOf("section,row,seat,x,y\nS,1,1,0,9\nS,1,2,1,9\nS,2,1,0,8\nS,2,2,1,8\n");
  assert.ok(plan.seats.every((seat) => seat.y < plan.stage.y));
});

const WRONG: [name: string, file: string, message: RegExp][] = [
  ["an empty file", " \n", /empty/],
  ["a header alone", "section,row,seat\n", /no places/],
  ["a missing column", "Hall\nzone,row,start\nS,A,1", /^Line 3: end is empty/],
  ["overlapping ranges", "zone,row,start,end\nS,A,1,5\n\nS,A,5,9", /^Line 4: S, row A, seat 5 .*Line 2/],
  ["a word for a number", "Hall\r\nzone,row,start,end\r\nS,A,1,ten", /^Line 3: end is "ten"/],
  ["an empty section", "section,row,seat\n,A,1", /^Line 2: the section is empty/],
  ["a row without a seat", "section,row,seat\nS,A", /^Line 2:.*no seat numbers/],
  ["an unquoted decimal comma", "section,row,seat,x,y\nS,A,1,1,5,2", /^Line 2 has more cells/],
  ["an ambiguous number", "section;row;seat;x;y\nS;A;1;1,250;2", /^Line 2:.*1\.250 or 1250/],
  ["positions for only some seats", "section,row,seat,x,y\nS,A,1,1,1\nS,A,2,,", /^Line 3 has no x and y/],
  ["an unclear yes or no", "section,row,seat,accessible\nS,A,1,maybe", /^Line 2: accessible is "maybe"/],
  ["a seat with a capacity", "section,row,seat,capacity\nS,A,1,30", /^Line 2 has both/],
  ["a standing area named like seats", "section,row,seat,capacity\nS,A,1,\nS,,,5", /^Line 3: the name "S"/],
  ["an open quotation mark", 'section,row,seat\nS,A,1\n"S,A,2\nS,A,3', /^Line 3: a quotation mark/],
  ["quotation marks that swallow a line", 'section,row,seat\n"S,A,1\nS",A,2', /^Line 2: a quotation mark/],
  ["a PDF", "%PDF-1.7", /is a PDF/],
];

for (const [name, file, message] of WRONG) {
  Deno.test(`${name} is refused with its cause`, () => assertRefused(file, message));
}

Deno.test("another line can settle whether a comma is a decimal mark", async () => {
  const plan = await planOf("section;row;seat;x;y\nS;A;1;1,250;0\nS;A;2;1,75;0\nS;A;3;2,25;0");
  assert.deepEqual(plan.seats.map((seat) => seat.x), [0, 24, 48]);
});

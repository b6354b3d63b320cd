import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { countPlaces, MAX_PLACES, MAX_PLAN_BYTES } from "@/lib/venues/plan.ts";
import { assertRefused, attempt, planOf, sheetXml, workbook } from "./fixtures.ts";

Deno.test("a plan may have exactly the limit of places, and not one more", async () => {
  const file = `zone,row,start,end,capacity\nFloor,,,,${MAX_PLACES - 10}\nS,A,1,`;
  assert.equal(countPlaces(await planOf(file + 10)), MAX_PLACES);
  assertRefused(file + 11, /^Line 3.*200,001 places, and the limit is 200,000/);
});

Deno.test("a huge range or capacity is refused before it is counted out", () => {
  assertRefused("zone,row,start,end\nS,A,1,999999999", /^Line 2, with seats 1 to 999999999,.*200,000/);
  assertRefused("section,capacity\nFloor,999999999999", /^Line 2.*200,000/);
});

Deno.test("a file over 64 MB is refused", () => assertRefused(new Uint8Array(MAX_PLAN_BYTES + 1), /64 MB/));

Deno.test("a name may have 200 characters, and not one more", async () => {
  const file = (length: number): string => `section,row,seat\n${"🎭".repeat(length)},A,1`;
  assert.equal((await planOf(file(200))).seats.length, 1);
  assertRefused(file(201), /^Line 2: the section .* longer than 200 characters/);
});

Deno.test("characters that PostgreSQL cannot store are refused", () => {
  assertRefused("section,row,seat\nS\0,A,1", /^Line 2 holds a NUL byte/);
  assertRefused("section,row,seat\nS\x1b,A,1", /^Line 2:.*U\+001B/);
  const pretix = (name: string): string => `{"zones":[{"name":"${name}","rows":[{"seats":[{}]}]}]}`;
  assertRefused(pretix("a\\u0000"), /U\+0000/);
  assertRefused(pretix("a\\ud800"), /U\+D800/);
});

Deno.test("endless lines and endless JSON are refused unparsed", () => {
  assertRefused("section,row,seat\n" + ",".repeat(1_000_000), /^Line 2 is longer/);
  assertRefused("section,row,seat\n" + "S,A,1\n".repeat(300_000), /more lines than the 200,000 that a table/);
  assertRefused('{"zones":' + "[".repeat(1_000_000), /nested more than 32 levels/);
  assertRefused('{"zones":[' + "{},".repeat(1_300_000), /200,000 places/);
});

Deno.test("a workbook that unpacks to too much is refused, whatever size it declares", () => {
  const file = Buffer.from(workbook(new Uint8Array(2 * MAX_PLAN_BYTES + 1)));
  const trueSize = Buffer.from(Uint32Array.of(2 * MAX_PLAN_BYTES + 1).buffer);
  file.writeUInt32LE(1_000, file.indexOf(trueSize));
  file.writeUInt32LE(1_000, file.lastIndexOf(trueSize));
  assertRefused(file, /unpacks to more than 128 MB/);
});

Deno.test("a workbook with one cell in its farthest corner gives no plan", () => {
  const sheet = sheetXml([["x"]]).replace('r="1"', 'r="1048576"').replace("A1", "XFD1048576");
  assertRefused(workbook(sheet), /^No column holds the seats/);
});

Deno.test("a workbook with cells in its farthest column is refused, on one sheet or spread over many", () => {
  const sheet = (rows: number) => sheetXml(Array(rows).fill(["x"])).replaceAll('r="A', 'r="XFD');
  assertRefused(workbook(sheet(500)), /too large.*column 16,384/);
  assertRefused(workbook(...Array(5).fill(sheet(100))), /too large.*column 16,384/);
});

Deno.test("a workbook with an endless text, tag or nesting is refused unread", () => {
  const long = "x".repeat(300_000);
  const pieces = [long, `<c r="A1" a="${long.replaceAll("xx", "><")}"/>`, `<!--${"<a/>".repeat(75_000)}-->`];
  for (const piece of pieces) assertRefused(workbook(`<worksheet>${piece}</worksheet>`), /256 KB/);
  assertRefused(workbook("<a>".repeat(65)), /more than 64 levels deep/);
});

Deno.test("notes of 250,000 blanks or letters below a drawing do not hang its reading", () => {
  const notes = [..." a".repeat(4)].map((run) => [`Note${run.repeat(250_000)}!`]);
  const { plan, error } = attempt(workbook(sheetXml([["A1", "A2"], ["B1", "B2"], ...notes])));
  assert.ok(error || plan?.seats.length === 4);
});

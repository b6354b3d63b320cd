/** Habits of box offices that can be taken for other seats than those meant. */
import assert from "node:assert/strict";
import { assertRefused, attempt, planOf, read, rowsOf } from "./fixtures.ts";

const file = (lines: string) => lines.replaceAll(" / ", "\n");

const READ: [name: string, lines: string, rows: string][] = [
  ["Roman rows", "section,row,seat / S,I-V,1", "S I: 1 | S II: 1 | S III: 1 | S IV: 1 | S V: 1"],
  [
    "a first and a last Roman row",
    "section,first row,last row,seat / S,IV,IV,1 / S,V,X,1",
    "S IV: 1 | S V: 1 | S VI: 1 | S VII: 1 | S VIII: 1 | S IX: 1 | S X: 1",
  ],
  ["rows V to X after row U", "section,row,seat / S,U,1 / S,V-X,1", "S U: 1 | S V: 1 | S W: 1 | S X: 1"],
  [
    "page numbers",
    "Area,Row,Seats / S,A,1-2 / Page 1 of 2,, / Area,Row,Seats / ,B,1-2 / Seite 2,, / ,C,1-2",
    "S A: 1 2 | S B: 1 2 | S C: 1 2",
  ],
  ["sides as titles", "Row,Seats / Side 1, / A,1-2 / Side 2, / A,1-2", "Side 1 A: 1 2 | Side 2 A: 1 2"],
  [
    "a title that is continued",
    "Row,Seats / Stalls, / A,1-2 / Stalls (continued), / B,1-2",
    "Stalls A: 1 2 | Stalls B: 1 2",
  ],
  [
    "a section that is continued, and a suite",
    "section,row,seat / S,A,1 / S cont'd,B,1 / Royal Suite,A,1",
    "S A: 1 | S B: 1 | Royal Suite A: 1",
  ],
  [
    "ditto marks",
    'Area,Row,Seats / S,A,1-2 / do.,B,〃 / """",C,-//- / idem,〃,3-4',
    "S A: 1 2 | S B: 1 2 | S C: 1 2 3 4",
  ],
  [
    "a seat and a last seat",
    "section_name,row_name,seat_num,last_seat,num_seats,seat_increment / L,A,1,5,3,2 / C,A,101,102,2,1",
    "L A: 1 3 5 | C A: 101 102",
  ],
  [
    "the row's last seat beside each seat",
    "section,row,seat,last_seat / S,A,1,2 / S,A,2,2",
    "S A: 1 2",
  ],
  [
    "Italian odd and even sides",
    "Settore;Fila;Dal posto;Al posto;N. posti / P;A;1;5;3 / P;A;2;6;3",
    "P A: 1 3 5 2 4 6",
  ],
  [
    "O and E for the sides",
    "Section,Row,Low,High,Odd/Even / L,A,1,5,O / R,A,2,6,E",
    "L A: 1 3 5 | R A: 2 4 6",
  ],
  ["a seat 2bis", "Zone;Rang;Places / C;A;1-2, 2bis", "C A: 1 2 2bis"],
  [
    "a Russian subtotal",
    "Сектор;Ряд;Места;Кол-во / Партер;1;1-2;2 / Итого по партеру;;;2",
    "Партер 1: 1 2",
  ],
  [
    "ranges that begin with a word for from",
    "section;row;seat / S;A;du 1 au 2 / S;B;с 1 по 2 / S;C;del 1 al 2 / S;D;From 1 to 3 odd / S;E;od 1 do 2",
    "S A: 1 2 | S B: 1 2 | S C: 1 2 | S D: 1 3 | S E: 1 2",
  ],
  ["counts with a unit", "Area,Row,Seats / S,A,2 seats / S,B,3席", "S A: 1 2 | S B: 1 2 3"],
  ["rows without seats", "Area,Row,Seats / S,A,1-2 / S,B,none / S,C,-", "S A: 1 2"],
  ["a note between rows", "Area,Row,Seats / S,A,1-2 / Note: B folds away,, / ,B,1-2", "S A: 1 2 | S B: 1 2"],
  ["a sum carried forward", "Block;Reihe;Platz / S;1;1-2 / Übertrag;;2 / S;2;1-2", "S 1: 1 2 | S 2: 1 2"],
  ["pairs of seats", "Area,Row,Seats / S,A,1+2 / S,B,3+4", "S A: 1 2 | S B: 3 4"],
  ["Greek headings", "Τμήμα;Σειρά;Θέσεις / Π;Α;1-2", "Π Α: 1 2"],
  ["Hebrew headings", "אזור,שורה,מושב / אולם,1,1-2", "אולם 1: 1 2"],
  [
    "two lists side by side",
    "Stalls,,,Circle, / Row,Seats,,Row,Seats / A,1-2,,A,1-3 / B,1-2,,,",
    "Stalls A: 1 2 | Stalls B: 1 2 | Circle A: 1 2 3",
  ],
  [
    "one list in two columns of a page",
    "Area,Row,Seats,Area,Row,Seats / S,A,2,S,C,3 / S,B,2,T,A,1",
    "S A: 1 2 | S B: 1 2 | S C: 1 2 3 | T A: 1",
  ],
  [
    "a drawing whose row totals are added up",
    "Row,,,,,,Total / A,1,2,3,4,,4 / B,1,2,3,4,5,5 / ,,,,,,9",
    "Hall A: 1 2 3 4 | Hall B: 1 2 3 4 5",
  ],
];

for (const [name, lines, rows] of READ) {
  Deno.test(`a table with ${name} gives the seats that are meant`, async () => {
    assert.equal(rowsOf(await planOf(file(lines))), rows);
  });
}

Deno.test("an unknown column that ends each row at every other seat is asked about", async () => {
  const lines = file("section,row,start,zzz,count / S,A,1,5,3 / S,B,1,7,4");
  const { doubts } = attempt(lines);
  assert.deepEqual(doubts, { columns: "section,row,start,end,count" });
  assert.equal(rowsOf(await planOf(lines, doubts)), "S A: 1 3 5 | S B: 1 3 5 7");
});

Deno.test("a mistake in the second of two lists is named by its own line", () => {
  assertRefused(file("Row,From,To,Row,From,To / A,1,4,C,1,4 / B,1,4,D,1,x"), /^Line 3/);
});

Deno.test("the warning about a code page quotes whole words", async () => {
  const text = "Bereich;Reihe;Platz\nParkett Süd;1;1\nRang Südöst;1;1\nBühnenlogenplätze;1;1";
  const { warnings } = await read(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
  assert.match(warnings[0], /"Parkett Süd, Rang Südöst"/);
});

Deno.test("headings that only number the columns are not taken for seats", async () => {
  for (const header of ["F1,F2,F3,F4", "Column 1,Column 2,Column 3,Column 4"]) {
    const lines = file(`${header} / Stalls,A,1,4 / Stalls,B,1,5`);
    assert.equal(
      rowsOf(await planOf(lines, attempt(lines).doubts)),
      "Stalls A: 1 2 3 4 | Stalls B: 1 2 3 4 5",
    );
  }
});

Deno.test("words among ranges are pointed out", async () => {
  const { warnings } = await read(file("Area,Row,Seats / S,A,1-3 / S,B,as row A / S,C,12a"));
  assert.deepEqual(warnings, [
    'These cells are not ranges, and each became the name of one seat: "as row A" at Line 3.',
  ]);
});

Deno.test("a sum of blocks is not taken for two seats", () => {
  assertRefused(file("Area,Row,Seats / S,A,4+5 / S,B,5+6"), /^Line 2: "4\+5"/);
});

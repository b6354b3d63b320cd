import assert from "node:assert/strict";
import type { Answers } from "@/lib/tables/question.ts";
import {
  assertNothingOverlaps,
  assertRefused,
  attempt,
  planOf,
  read,
  rowsOf,
  sheetXml,
  workbook,
} from "./fixtures.ts";

const file = (lines: string) => lines.replaceAll(" / ", "\n");

const READ: [name: string, lines: string, rows: string][] = [
  [
    "a range of rows",
    "section,row,start,end / Stalls,A-C,1,2",
    "Stalls A: 1 2 | Stalls B: 1 2 | Stalls C: 1 2",
  ],
  ["rows by number, with a long dash", "section,row,seats / S,9–10,1-2", "S 9: 1 2 | S 10: 1 2"],
  ["doubled letters and a list of rows", 'section,row,seat / S,"AA-BB, D",1', "S AA: 1 | S BB: 1 | S D: 1"],
  ["Cyrillic rows", "Сектор;Ряд;Места / П;А-В;2", "П А: 1 2 | П Б: 1 2 | П В: 1 2"],
  [
    "first and last rows",
    "section,first row,last row,first seat,last seat / S,A,B,1,2",
    "S A: 1 2 | S B: 1 2",
  ],
  [
    "a range and a list of seats",
    'section,row,seat / Stalls,A,1-4 / Stalls,B,"1,3,5,7"',
    "Stalls A: 1 2 3 4 | Stalls B: 1 3 5 7",
  ],
  [
    "ranges in words",
    "section;row;seat / S;A;1 to 2 / S;B;1 bis 2 / S;C;1..2 / S;D;１～２",
    "S A: 1 2 | S B: 1 2 | S C: 1 2 | S D: 1 2",
  ],
  [
    "a list of ranges",
    "section;row;seat / S;A;1-2, 5, 7-8 / S;B;1 2 3 / S;C;01-03",
    "S A: 1 2 5 7 8 | S B: 1 2 3 | S C: 01 02 03",
  ],
  [
    "odd and even in words",
    "section;row;seat / S;A;1-6 (odd) / S;B;even 1-6 / S;C;1, 3, …, 7",
    "S A: 1 3 5 | S B: 2 4 6 | S C: 1 3 5 7",
  ],
  [
    "a step",
    "section,row,start,end,step / Left,A,1,7,2 / Right,A,2,8,2",
    "Left A: 1 3 5 7 | Right A: 2 4 6 8",
  ],
  [
    "ranges with their nouns, and slashes",
    "row,seat / Rows A-B,Seats 1-2 / C,1/3/5",
    "Hall A: 1 2 | Hall B: 1 2 | Hall C: 1 3 5",
  ],
  ["a step in words", "section,row,start,end,odd/even / S,A,1,6,even / S,B,1,2,all", "S A: 2 4 6 | S B: 1 2"],
  ["a count that shows the step", "section,row,from,to,seats / S,A,1,7,4", "S A: 1 3 5 7"],
  ["seats to leave out", "section,row,start,end,except / S,A,11,14,13", "S A: 11 12 14"],
  ["a falling range", "section,row,start,end / Stalls,A,4,1", "Stalls A: 4 3 2 1"],
  ["counts", "section,row,seats / Stalls,A,4 / Stalls,B,5", "Stalls A: 1 2 3 4 | Stalls B: 1 2 3 4 5"],
  ["a count and a first seat", "section,row,first seat,number of seats / S,A,101,2", "S A: 101 102"],
  ["a capacity for each row", "section,row,capacity / S,A,2", "S A: 1 2"],
  ["a seat a line under a plural", "section,rows,seats / S,A,1 / S,A,2", "S A: 1 2"],
  ["no section", "row,seat / A,1 / A,2", "Hall A: 1 2"],
  ["only seats' names", "Seat / A1 / A2 / B1", "Hall A: 1 2 | Hall B: 1"],
  ["only seats' names, unheaded", "A-1 / A-2 / B-1", "Hall A: 1 2 | Hall B: 1"],
  ["ranges of seats' names", "section,seats / S,A1-A3 / S,B1-2", "S A: 1 2 3 | S B: 1 2"],
  ["names with the row first", "座位 / 1排1座 / 1排2座", "Hall 1: 1 2"],
  ["a database's columns", "id,seat_row,seat_no / 7,A,1", "Hall A: 1"],
  ["ids beside names", "section_id,sectionName,rowId,Row Label,seat_id,Seat # / 4,S,9,A,77,1", "S A: 1"],
  ["a running number", "No.,Row,Seat / 1,A,1 / 2,B,1", "Hall A: 1 | Hall B: 1"],
  [
    "blanks under a name",
    "section,row,seat / Stalls,A,1 / ,,2 / ,B,1 / Circle,A,1",
    "Stalls A: 1 2 | Stalls B: 1 | Circle A: 1",
  ],
  [
    "sections as titles",
    "Stalls / row,start,end / A,1,2 / Circle / row,start,end / A,1,1",
    "Stalls A: 1 2 | Circle A: 1",
  ],
  [
    "sections on lines of their own",
    "section,row,seats / Stalls / ,A,2 / Circle,, / ,A,1",
    "Stalls A: 1 2 | Circle A: 1",
  ],
  ["subtotals", "section,row,seats / S,A,2 / S total,,2 / T,A,1 / ,Summe,1 / ,,3", "S A: 1 2 | T A: 1"],
  ["a section called Total", "section,row,seat / Total,A,1", "Total A: 1"],
  ["a header again in another order", "section,row,seat / S,1,2 / Seat,Row,Section / 3,1,S", "S 1: 2 3"],
  [
    "floors that repeat their blocks",
    "level,block,row,seat / Stalls,Left,A,1 / Circle,Left,A,1",
    "Stalls Left A: 1 | Circle Left A: 1",
  ],
  ["Rang beside Reihe", "Rang;Reihe;Sitzplatznummer / Parkett;1;1", "Parkett 1: 1"],
  ["列 beside 排", "区域,排,列 / 池座,1,2", "池座 1: 2"],
  ["rows named for their side", "section,row,start,end / S,A-L,1,2 / S,A-R,3,4", "S A-L: 1 2 | S A-R: 3 4"],
  ["seats named for their table", "section,row,seat / S,A,2-1 / S,A,2-2", "S A: 2-1 2-2"],
  [
    "odds and then evens",
    `row,seat / ${[1, 3, 5, 7, 2, 4, 6, 8].map((n) => `A,${n}`).join(" / ")}`,
    "Hall A: 1 3 5 7 2 4 6 8",
  ],
  [
    "a centre between odds and evens",
    'row,seat / A,"5,3,1,101-103,2,4,6"',
    "Hall A: 5 3 1 101 102 103 2 4 6",
  ],
  ["columns lined up with spaces", "Section     Row  Seats / Rear stalls  A    1-2", "Rear stalls A: 1 2"],
  ["a heading on two lines", 'Section,Row,"Seat\nnumber" / S,A,1', "S A: 1"],
];

for (const [name, lines, rows] of READ) {
  Deno.test(`a table with ${name} is read`, async () => {
    const plan = await planOf(file(lines));
    assert.equal(rowsOf(plan), rows);
    assertNothingOverlaps(plan);
  });
}

const HEADERS = (
  "Settore;Fila;Posto Vak;Rij;Stoel ブロック,列,番号 Bereich;Reihen-Nr.;Platz-Nr. Sección;Nº_de_fila;Número_de_asiento " +
  "Secteur;Rangée;N°_de_siège Setor;Fila;Lugar Sektor;Rząd;Nr_miejsca Sektor;Řada;Sedadlo Szektor;Sor;Szék " +
  "Afsnit;Række;Sæde Felt;Rad;Sete Sektion;Radnummer;Stolsnummer Lohko;Rivinumero;Paikkanro Сектор;№_ряда;Номер_места " +
  "Сектор;Ряд;Місце BÖLÜM;SIRA_NO;KOLTUK_NUMARASI القسم,الصف,رقم_المقعد Bagian,Baris,No._Kursi 区域,排号,座位号 區域,排,座號 " +
  "구역,열,좌석번호 Lohko/Section,Rivi/Row,Paikka/Seat Τομέας;Σειρά;Θέση"
).split(" ");

Deno.test("headings are known in many languages and spellings", () => {
  const unread = HEADERS.filter((header) => {
    const { plan, doubts } = attempt(
      `${header.replaceAll("_", " ")}\n${"S,A,1\nS,A,2".replaceAll(",", /[,;]/.exec(header)![0])}`,
    );
    return !plan || rowsOf(plan) !== "S A: 1 2" || Object.keys(doubts).length > 0;
  });
  assert.deepEqual(unread, []);
});

/** What is asked and assumed, and what another answer gives. */
const ASKED: [name: string, lines: string, doubts: Answers, answers: Answers, rows: string][] = [
  ["two columns that may be the seat", "row,col,label / 1,1,A1 / 1,2,A2", { columns: "row,seat,-" }, {
    columns: "-,-,seat",
  }, "Hall A: 1 2"],
  ["unknown headings", "Wo,Was,Welche / Stalls,A,1 / Stalls,A,2", { columns: "section,row,seat" }, {
    columns: "-,row,seat",
  }, "Hall A: 1 2"],
  ["no headings", "Stalls,A,1,12 / Stalls,B,1,14", { columns: "section,row,start,end" }, {
    columns: "section,row,seat,-",
  }, "Stalls A: 1 | Stalls B: 1"],
  ["two sections", "zone,block,row,seat / Up,Left,A,1", { columns: "section,section,row,seat" }, {
    columns: "section,section,row,seat",
  }, "Up Left A: 1"],
  ["an unknown heading over sections", "Ort,row,seat / Stalls,A,1", { columns: "section,row,seat" }, {
    columns: "section,row,seat",
  }, "Stalls A: 1"],
  [
    "an unknown heading over steps",
    "section,row,start,end,Sprung / S,A,1,5,2",
    { columns: "section,row,start,end,step" },
    { columns: "section,row,start,end" },
    "S A: 1 2 3 4 5",
  ],
  ["one seat in each row", "section,row,seat / S,A,12 / S,B,14", { columns: "section,row,count" }, {
    columns: "section,row,seat",
  }, "S A: 12 | S B: 14"],
  ["a column for each section", "Row,Left,Right / A,1-2,3-4", { columns: "row,block_seats,block_seats" }, {
    columns: "row,block_seats,block_seats",
  }, "Left A: 1 2 | Right A: 3 4"],
  ["ranges that may alternate", "section,row,start,end / Left,A,1,3 / Right,A,2,4", { step: "2" }, {
    step: "1",
  }, "Left A: 1 2 3 | Right A: 2 3 4"],
  ["a number among ranges", "section,row,seats / S,A,1-2 / S,B,3", { "lone-numbers": "count" }, {
    "lone-numbers": "seat",
  }, "S A: 1 2 | S B: 3"],
  ["rows that are only counted", "section,rows,seats per row / S,2,2", { "row-names": "letters" }, {
    "row-names": "numbers",
  }, "S 1: 1 2 | S 2: 1 2"],
  [
    "a falling range of rows",
    "section,row,seat / S,2-1,1",
    { "row-ranges": "yes" },
    { "row-ranges": "no" },
    "S 2-1: 1",
  ],
];

for (const [name, lines, doubts, answers, rows] of ASKED) {
  Deno.test(`a table with ${name} is asked about`, async () => {
    assert.deepEqual(attempt(file(lines)).doubts, doubts);
    assert.ok(await planOf(file(lines), doubts));
    assert.equal(rowsOf(await planOf(file(lines), answers)), rows);
  });
}

Deno.test("a total is skipped with a warning, and a wrong one is pointed out", async () => {
  const lines = (total: number) => file(`section,row,start,end / S,A,1,4 / S,B,1,4 / Total,,,${total}`);
  assert.deepEqual((await read(lines(8))).warnings, ["These lines are totals, and were skipped: Line 4."]);
  assert.match((await read(lines(9))).warnings[1], /totals differ.*Line 4/);
  assert.deepEqual((await planOf(file("section,row,seat,capacity / S,A,1, / Total,,,1"))).standing, []);
});

Deno.test("seats stand side by side from the left, in the order given", async () => {
  for (const seats of ["1,3,5,7,2,4,6,8", "4-1"]) {
    const plan = await planOf(`section,row,seat\nStalls left,A,"${seats}"`);
    const steps = plan.seats.slice(1).map(({ x }, index) => x - plan.seats[index].x);
    assert.ok(steps.every((step) => step > 20 && step < 25), `${steps}`);
  }
});

Deno.test("jumbled seats and a row I are warned of, and an answer changes them", async () => {
  const jumbled = file("row,seat / A,3 / A,1 / A,4 / A,2 / A,5");
  assert.match((await read(jumbled)).warnings[0], /out of order/);
  assert.equal(rowsOf(await planOf(jumbled, { order: "listed" })), "Hall A: 3 1 4 2 5");
  assert.match((await read(file("row,seat / H-J,1"))).warnings[0], /row I or O/);
  assert.equal(rowsOf(await planOf(file("row,seat / H-J,1"), { "skip-rows": "I" })), "Hall H: 1 | Hall J: 1");
});

Deno.test("a merged category is filled down with its section, and wheelchair places may be listed", async () => {
  const plan = await planOf(file("section,row,seats,category,wheelchair / S,A,2,Gold,2 / ,B,1,,"));
  assert.deepEqual(plan.seats.map((seat) => [seat.category, seat.accessible]), [["Gold", false], [
    "Gold",
    true,
  ], ["Gold", false]]);
});

Deno.test("sheets without sections may each be one", async () => {
  const book = workbook(...[1, 2].map((seats) => sheetXml([["Row", "Seats"], ["A", seats]])));
  assert.deepEqual(attempt(book).doubts, { sheet: "all" });
  assert.equal(rowsOf(await planOf(book, { sheet: "all" })), "Sheet 1 A: 1 | Sheet 2 A: 1 2");
  assert.equal(rowsOf(await planOf(book, { sheet: "Sheet 2", section: "S" })), "S A: 1 2");
});

Deno.test("what only looks like a range, a date and a wrong answer are refused", () => {
  assertRefused(file("row,seat / A,1-14 without 13"), /^Line 2: "1-14 without 13" looks like a range/);
  assertRefused(file("row,seats / A,n/a / B,5"), /^Line 2: count is "n\/a"/);
  assertRefused(file("row,seat / A,04-Jan"), /^Line 2:.*into a date/);
  assertRefused(file("row,seat / 1-999999,1-999"), /limit is 200,000/);
  assertRefused(file("row,seat / A,1"), /no kind of column called "chair"/, { columns: "row,chair" });
  assertRefused(file("row,seat / A,1"), /"shape" is "round", but must be "list" or "drawing"/, {
    shape: "round",
  });
});

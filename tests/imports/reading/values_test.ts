import assert from "node:assert/strict";
import * as fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { sum } from "@/lib/platform/money.ts";
import { booked, tryBookings } from "./read.ts";

function listOf(heading: string, ...cells: string[]): string {
  return [`Name\t${heading}`, ...cells.map((cell) => `Ada\t${cell}`)].join("\n");
}

Deno.test("a night is read in any usual spelling", () => {
  const spellings = {
    "2031-03-14|": [
      "2031-03-14",
      "14/03/2031",
      "3/14/31",
      "14.3.31",
      "14-Mar-31",
      "14MAR2031",
      "March 14th, 2031",
      "Fri 14 March",
      "20310314",
      "47921",
      "2031/3/14 0:00",
      "14. März 2031",
      "14 de marzo de 2031",
      "14 марта 2031 г.",
      "14. maaliskuuta 2031",
      "2031년 3월 14일",
      "14/3",
      "2031. 03. 14.",
      "2031-03-14T00:00:00Z",
    ],
    "2031-03-14|19:30": [
      "2031-03-14T19:30",
      "2031-03-14T19:30:00.000Z",
      "2031-03-14 14:30:00-05:00",
      "47921.8125",
      "Fri, Mar 14, 2031 at 7:30 PM",
      "14/03/2031 7.30pm",
      "14.03.2031 19.30",
      "14.03.2031, 19:30 Uhr",
      "Friday 14 March 2031 19:30-22:00",
      "7:30pm Friday 14 March 2031",
      "Fri, 14 Mar 2031 19:30:00 +0000",
      "14 mars 2031 19h30",
      "3/14/2031 7:30:00 p.m.",
      "Fri 14 Mar 19.30",
      "14 Mar 2031 - 19:30",
      "Fri Mar 14 2031 19:30:00 GMT+0000 (Greenwich Mean Time)",
      "14/03/31 19:30 Fri",
      "2031-03-14 19:30 Abend",
    ],
    "2031-03-14|19:00": ["14 March 2031 7pm", "14.03.2031 19 Uhr", "14 mars 2031 à 19h"],
    "2031-03-04|": ["mar. 4 mars 2031", "04.03.2031"],
    "2031-07-05|00:30": ["2031-07-04T23:30:00Z"],
  };
  const read = (cell: string): string => {
    const { records: [ticket], problem, questions } = tryBookings(listOf("Performance date", cell));
    return problem + questions || `${ticket.date}|${ticket.time}`;
  };
  const misread = Object.entries(spellings).flatMap(([meant, cells]) =>
    cells.filter((cell) => read(cell) !== meant).map((cell) => [cell, read(cell)])
  );
  assert.deepEqual(misread, []);
  for (const cell of ["31/02/2031", "soon", "2031-03-14 25:00", "March 2031"]) {
    assert.match(read(cell), /Line 2: .* is not a date/);
  }
});

Deno.test("day and month are told apart by another date or by the nights, or else asked about", () => {
  const file = listOf("Performance date", "04/03/2031");
  assert.deepEqual(tryBookings(file).asked, ["dates"]);
  assert.deepEqual(booked(file, "date", { dates: "mdy" }), ["2031-04-03"]);
  assert.deepEqual(booked(file, "date", {}, { nights: ["2031-03-04"] }), ["2031-03-04"]);
  assert.deepEqual(booked(`${file}\nLi\t14/03/2031`, "date"), ["2031-03-04", "2031-03-14"]);
  assert.match(
    tryBookings(listOf("Performance date", "14/03/2031", "03/14/2031")).problem,
    /other way round/,
  );
});

Deno.test("a workbook's own dates and times are read, from 1900 or from 1904", () => {
  const workbook = (properties: string, serial: number): Uint8Array =>
    zipSync(Object.fromEntries(
      Object.entries({
        "xl/workbook.xml": `<workbook>${properties}<sheets><sheet name="A" r:id="a"/></sheets></workbook>`,
        "xl/_rels/workbook.xml.rels":
          '<r><Relationship Id="a" Type="worksheet" Target="a.xml"/><Relationship Id="s" Type="styles" Target="s.xml"/></r>',
        "xl/s.xml": '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></s>',
        "xl/a.xml": `<s><row>${
          ["Seat", "Date", "Time"].map((text) => `<c t="str"><v>${text}</v></c>`).join("")
        }</row>` +
          `<row><c t="str"><v>A1</v></c><c s="1"><v>${serial}</v></c><c s="1"><v>0.8125</v></c></row></s>`,
      }).map(([path, xml]) => [path, strToU8(xml)]),
    ));
  assert.deepEqual(booked(workbook("", 47_921), "date time"), ["2031-03-14|19:30"]);
  assert.deepEqual(booked(workbook('<workbookPr date1904="1"/>', 46_459), "date time"), ["2031-03-14|19:30"]);
});

Deno.test("an amount is read in any usual spelling", () => {
  const cells = [
    "1250.50",
    "£1,250.50",
    "1.250,50 €",
    "1 250,5",
    "GBP 1'250.50",
    "1250.500000001",
    "kr. 1250,50",
  ];
  for (const cell of cells) assert.deepEqual(booked(listOf("Price", cell), "price"), ["125050"], cell);
  assert.deepEqual(booked(listOf("Price", "25,-", "Free", "0", ""), "price"), ["2500", "0", "0", ""]);
  assert.deepEqual(booked(listOf("Price", "¥3,500"), "price", {}, { currency: "JPY" }), ["3500"]);
  assert.match(tryBookings(listOf("Price", "(25.00)")).problem, /Line 2: .* is negative/);
  assert.match(tryBookings(listOf("Price", "1.2.3")).problem, /is not an amount/);
  assert.match(tryBookings(listOf("Price", "$25")).warnings, /another currency/);
});

Deno.test("a decimal sign is proved by another amount, or else asked about", () => {
  assert.deepEqual(tryBookings(listOf("Price", "1.250")).asked, ["decimal"]);
  assert.deepEqual(booked(listOf("Price", "1.250"), "price", { decimal: "point" }), ["125"]);
  assert.deepEqual(booked(listOf("Price", "1.250", "9,50"), "price"), ["125000", "950"]);
});

Deno.test("an amount that may be for a ticket, a line or an order is asked about", () => {
  const each = "Name,Seats,Price\nAda,A1-A2,30";
  assert.deepEqual(tryBookings(each).asked, ["amounts"]);
  assert.deepEqual(booked(each, "price", { amounts: "line" }), ["1500", "1500"]);
  assert.deepEqual(booked(`${each}\nLi,A3,30`, "price"), ["3000", "3000", "3000"]);
  const repeated = "Order,Seat,Total\n1,A1,30\n1,A2,30\n2,A3,15";
  assert.deepEqual(tryBookings(repeated).asked, ["amounts"]);
  assert.deepEqual(booked(repeated, "price", { amounts: "order" }), ["1500", "1500", "1500"]);
});

Deno.test("a total is shared over its seats exactly", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(9_999_999), (count, total) => {
      const prices = booked(`Name,Quantity,Total\nAda,${count},${(total / 100).toFixed(2)}`, "price").map(
        Number,
      );
      assert.deepEqual([prices.length, sum(prices)], [count, total]);
      assert.ok(Math.max(...prices) - Math.min(...prices) <= 1);
    }),
    { seed: 14, numRuns: 50 },
  );
});

Deno.test("seats are read from one cell, as ranges and as lists", () => {
  const cells = {
    "A12": "|A|12",
    "AA-3": "|AA|3",
    "A1-A3": "|A|1 |A|2 |A|3",
    "C 4-5": "|C|4 |C|5",
    "A1, A2 & B7": "|A|1 |A|2 |B|7",
    "A1 A2": "|A|1 |A|2",
    "D 1, 3": "|D|1 |D|3",
    "Stalls C12": "Stalls|C|12",
    "Dress Circle B 7-8": "Dress Circle|B|7 Dress Circle|B|8",
    "Stalls-A-1": "Stalls|A|1",
    "Stalls / A / 1": "Stalls|A|1",
    "Stalls, Row A, Seat 1": "Stalls|A|1",
    "Row F Seats 1-2": "|F|1 |F|2",
    "Parkett, Reihe 3, Platz 12": "Parkett|3|12",
    "Box 2 Row A Seat 1; Circle Row B Seat 2": "Box 2|A|1 Circle|B|2",
    "Unreserved": "||",
  };
  const read = Object.keys(cells).map((
    cell,
  ) => [cell, booked(listOf("Seat", cell), "section row seat").join(" ")]);
  assert.deepEqual(Object.fromEntries(read), cells);
  assert.deepEqual(booked("Row\tSeats\nA\t1-3, 7", "seat"), ["1", "2", "3", "7"]);
  assert.deepEqual(booked("Row,From,To\nA,1,5", "seat", { step: "2" }), ["1", "3", "5"]);
  assert.deepEqual(booked("Row,First seat,Qty\nA,4,2", "seat"), ["4", "5"]);
  assert.match(tryBookings("Row,From,To,Qty\nA,1,4,3").problem, /for 3 tickets, but names 4 seats/);
  assert.match(tryBookings("Row,Seat\nA,4-Jan").problem, /turned .* into a date/);
});

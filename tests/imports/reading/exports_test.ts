import assert from "node:assert/strict";
import { booked, tryBookings } from "./read.ts";

const EXPORTS: Record<string, [file: string, fields: string, tickets: string[]]> = {
  "pretix's order positions": [
    "Event slug,Order code,Position ID,Status,Email,Phone number,Order date,Order time,Date,Start date,End date,Product,Product ID,Variation,Price,Tax rate,Tax value,Attendee name,Attendee name: Given name,Attendee name: Family name,Attendee email,Company,State,Voucher,Pseudonymization ID,Ticket secret,Seat ID,Seat name,Seat zone,Seat row,Seat number,Invoice address name,Order locale\n" +
    'lear,AB3CD,1,paid,ada@example.org,+44 20 7946 0123,2031-01-02,10:11:12,Lear,2031-03-14 19:30:00,2031-03-14 22:00:00,Adult,7,,25.50,20.00,4.25,Tom Byron,Tom,Byron,tom@example.org,,,,QW3RT,k3j4h5g6,s-1,"Stalls, Row A, Seat 1",Stalls,A,1,Ada Byron,en\n' +
    'lear,XY7ZQ,1,c,li@example.org,,2031-01-03,10:11:12,Lear,2031-03-04 14:30:00,2031-03-04 17:00:00,Child,8,,12.00,20.00,2.00,Li Wei,Li,Wei,,,,,ZX3CV,z9x8c7v6,s-2,"Stalls, Row A, Seat 2",Stalls,A,2,,en',
    "order status name holder email date time section row seat type price barcode",
    [
      "AB3CD|paid|Ada Byron|Tom Byron|ada@example.org|2031-03-14|19:30|Stalls|A|1|Adult|2550|k3j4h5g6",
      "XY7ZQ|cancelled|Li Wei|Li Wei|li@example.org|2031-03-04|14:30|Stalls|A|2|Child||z9x8c7v6",
    ],
  ],
  "pretix's check-in list": [
    "Order code,Attendee name,Product,Price,Checked in,Checked out,Automatically checked in,Paid,Secret,E-mail\nA1,Ada,Adult,9.00,2031-03-14 19:01,,No,Yes,abc,a@example.org\nA2,Bo,Adult,9.00,,,No,No,def,b@example.org",
    "status admitted barcode",
    ["paid|true|abc", "unpaid|false|def"],
  ],
  "a line an order": [
    "Order #,Performance Date,Section,Row,Start,End,# of Seats,Total Price\n7,3/14/2031 7:30 PM,Orch,A,1,3,3,$100.00\n8,3/4/2031 2:00 PM,Orch,B,101,103,2,$50.00",
    "order date time row seat price",
    [
      "7|2031-03-14|19:30|A|1|3334",
      "7|2031-03-14|19:30|A|2|3333",
      "7|2031-03-14|19:30|A|3|3333",
      "8|2031-03-04|14:00|B|101|2500",
      "8|2031-03-04|14:00|B|103|2500",
    ],
  ],
  "an attendee report": [
    "Order #,Order Date,First Name,Last Name,Email,Quantity,Price Tier,Ticket Type,Attendee #,Barcode #,Order Type,Currency,Total Paid,Fees Paid,Attendee Status\n" +
    "11,2031-01-02 10:00:00+00:00,Ada,Byron,ada@example.org,1,,General,21,1121001,Completed,GBP,10.00,1.00,Attending\n11,2031-01-02 10:00:00+00:00,Tom,Byron,ada@example.org,1,,General,22,1122001,Completed,GBP,10.00,1.00,Checked In\n12,2031-01-02 10:00:00+00:00,Li,Wei,li@example.org,1,,General,23,1223001,Completed,GBP,10.00,1.00,Not Attending",
    "order name status admitted date type price barcode",
    [
      "11|Ada Byron|paid|false||General|1000|1121001",
      "11|Tom Byron|paid|true||General|1000|1122001",
      "12|Li Wei|cancelled|false||General||1223001",
    ],
  ],
  "a report with buyer and attendee apart": [
    "Order ID,Order date,Attendee first name,Attendee last name,Attendee email,Event name,Event ID,Event start date,Event start time,Ticket quantity,Ticket type,Ticket price,Buyer first name,Buyer last name,Buyer email,Seating location 1,Seating location 2,Seating location 3,Barcode number\n" +
    "5,2031-01-02,Tom,Byron,tom@example.org,Lear,99,2031-03-14,19:30:00,1,Adult,20.00,Ada,Byron,ada@example.org,Stalls,C,4,50012",
    "name holder email show date time section row seat price barcode",
    ["Ada Byron|Tom Byron|ada@example.org|Lear|2031-03-14|19:30|Stalls|C|4|2000|50012"],
  ],
  "alf.io's tickets": [
    "ID,Category,Event,Status,OriginalPrice,PaidPrice,Discount,VAT,ReservationID,Full Name,First Name,Last Name,E-Mail,Locked,Language,Confirmation\n" +
    "0b1f6c1e-1111,Early,lear,TO_BE_PAID,30.00,25.00,5.00,2.00,R1,Ada Byron,Ada,Byron,ada@example.org,false,en,2031-01-02T10:00Z",
    "order status name type price barcode",
    ["R1|unpaid|Ada Byron|Early|2500|0b1f6c1e-1111"],
  ],
  "Hi.Events' attendees": [
    "ID,First Name,Last Name,Email,Status,Is Checked In,Checked In At,Ticket ID,Event ID,Public ID,Short ID,Created Date\n1,Ada,Byron,ada@example.org,ACTIVE,No,,3,1,A-7KQ2M9X,a_x1,2031-01-02 10:00:00",
    "name status barcode show",
    ["Ada Byron|paid|A-7KQ2M9X|"],
  ],
  "a list with a ticket's id": [
    "Ticket ID,Surname,Forename,Ticket,Paid\n1,Byron,Ada,Adult,£12\n2,Wei,Li,Child,free",
    "order name type price barcode",
    ["|Ada Byron|Adult|1200|1", "|Li Wei|Child|0|2"],
  ],
  "a German list": [
    "Buchungsnr.;Vorname;Name;E-Mail-Adresse;Datum;Uhrzeit;Block;Reihe;Platz;Preis (€);Status\n7;Jörg;Müller;j@example.org;04.03.2031;19.30 Uhr;Parkett;3;12;1.025,50;bezahlt\nSumme;;;;;;;;;1.025,50;",
    "order name email date time section row seat price",
    ["7|Jörg Müller|j@example.org|2031-03-04|19:30|Parkett|3|12|102550"],
  ],
  "a French list": [
    "N° de commande;Nom;Prénom;Séance;Rang;Place;Tarif;Montant\n7;Zola;Émile;vendredi 14 mars 2031 à 20h30;F;9;Réduit;18,00 €",
    "order name date time row seat type price",
    ["7|Émile Zola|2031-03-14|20:30|F|9|Réduit|1800"],
  ],
  "a Japanese list": [
    "予約番号,姓,名,公演日,列,座席,料金\n7,田中,花子,2031年3月14日(金) 19:00,A,3,30",
    "order name date time row seat",
    ["7|田中花子|2031-03-14|19:00|A|3"],
  ],
  "a list with each night as a title": [
    'Friday 14 March\nName,Seats\nAda Byron,"A1, A2"\nTuesday 4 March\nLi Wei,B7\nPrinted by the box office',
    "name date row seat",
    ["Ada Byron|2031-03-14|A|1", "Ada Byron|2031-03-14|A|2", "Li Wei|2031-03-04|B|7"],
  ],
  "a list with a count for each type": [
    "First,Last,Adults,Children,Total\nAda,Byron,2,1,30",
    "name type price",
    ["Ada Byron|Adults|1000", "Ada Byron|Adults|1000", "Ada Byron|Children|1000"],
  ],
  "a list with merged cells": ["Name,Row,Seat\nAda,A,1\n,,2", "name row seat", ["Ada|A|1", "Ada|A|2"]],
  "a list with seats beside their count": ["Patron,Seats,Qty\nAda,C4 C5,2", "row seat", ["C|4", "C|5"]],
  "a hall with a Left on each floor": [
    "Level,Section,Row,Seat\nStalls,Left,A,1\nCircle,Left,A,1",
    "section",
    ["Stalls Left", "Circle Left"],
  ],
  "a database's dump, in cents and with an add-on": [
    "Ticket #,ticket_price_cents,Add-on to position ID\n1001,2550,\n1002,300,1",
    "barcode price",
    ["1001|2550"],
  ],
  "a report that names an order once": [
    "Order,Customer,Date,Seat,Order total\n7,Ada,14 Mar 2031,A1,25.01\n,,,A2,\n8,Li,4 Mar 2031,A1,10",
    "order name date seat price",
    ["7|Ada|2031-03-14|1|1251", "7|Ada|2031-03-14|2|1250", "8|Li|2031-03-04|1|1000"],
  ],
};

for (const [name, [file, fields, tickets]] of Object.entries(EXPORTS)) {
  Deno.test(`bookings are read from ${name}, with no question`, () =>
    assert.deepEqual(booked(file, fields), tickets));
}

Deno.test("unknown headings, or none, are asked about and then obeyed", () => {
  for (const file of ["Wer,Wo,Was\nAda Byron,A1,x\nLi Wei,A2,y", "Ada Byron,A1,x\nLi Wei,A2,y"]) {
    assert.deepEqual(tryBookings(file).asked, ["columns"]);
    assert.deepEqual(booked(file, "name row seat", { columns: "name,seat,-" }), [
      "Ada Byron|A|1",
      "Li Wei|A|2",
    ]);
  }
});

Deno.test("a column that could change the tickets is never dropped or taken in silence", () => {
  for (
    const file of [
      "Name,Row,Seats\nAda,A,4",
      "Name,Seat,Outcome\nAda,A1,ok\nLi,A2,refunded",
      "Name,Seat,Date\nAda,A1,2030-12-01",
      "Name,Seat,Coming on\nAda,A1,2031-03-14",
      "Name,Seat,Barcode,QR code\nAda,A1,111,222",
    ]
  ) assert.deepEqual(tryBookings(file).asked, ["columns"], file);
});

Deno.test("an unknown status is asked about once, and a mistake in a cancelled line stops nothing", () => {
  const file =
    "Name,Status,Seat,Qty,Price\nAda,Part refunded,A1,1,5\nLi,Part refunded,A2,1,5\nBo,void,A3,-1,-5";
  assert.deepEqual(tryBookings(file).asked, ["status:Part refunded"]);
  assert.deepEqual(booked(file, "status", { "status:Part refunded": "paid" }), ["paid", "paid", "cancelled"]);
});

Deno.test("a bad address costs nobody a ticket", () => {
  const { records, warnings } = tryBookings("Name,Email,Seat\nAda,ada at home,A1\nLi,Li <LI@Example.org>,A2");
  assert.deepEqual(records.map(({ email }) => email), ["", "li@example.org"]);
  assert.match(warnings, /not email addresses.*"ada at home" at Line 2/);
});

Deno.test("barcodes that a spreadsheet has spoilt are named", () => {
  assert.match(
    tryBookings("Name,Barcode\nAda,4.08173E+12").problem,
    /Line 2: a spreadsheet has rounded the barcode/,
  );
  assert.match(tryBookings("Name,Barcode\nAda,408172635540918000").problem, /rounded the barcode/);
  assert.match(tryBookings("Name,Barcode\nAda,4081726355\nLi,81726355").warnings, /leading zeros.*Line 3/);
  assert.deepEqual(booked('Name,Barcode\nAda,="0012"\nLi,\'0013\nBo,14.0\nCy,12e45', "barcode"), [
    "0012",
    "0013",
    "14",
    "12e45",
  ]);
});

Deno.test("more tickets than an import may have are refused by that limit", () => {
  assert.match(tryBookings(`Name,Quantity\n${"Ada,10000\n".repeat(21)}`).problem, /200,000 tickets/);
  assert.match(tryBookings("Name,Row,Start,End\nAda,A,1,99999999999").problem, /a line may have 10,000/);
});

// The processor time of the usual PDF: two tickets and a receipt, with a logo and terms. Needs no database.
import { randomBytes } from "node:crypto";
import process from "node:process";
import sharp from "sharp";
import { Printer } from "@/lib/pdf/printer.ts";
import type { PrintJob, TicketSheet } from "@/lib/pdf/sheets.ts";
import { poster } from "@/lib/demo/poster.ts";
import { createLog } from "@/lib/platform/log.ts";

const WARM_UP = 200;
const MEASURED = 500;
/** As long as a signed ticket code. */
const CODE_BYTES = 165;

const logo = await sharp(new TextEncoder().encode(poster(1))).resize(600, 192).jpeg().toBuffer();

function order(number: number): PrintJob {
  const [name, reference] = [`Ada Lovelace ${number}`, randomBytes(4).toString("hex").toUpperCase()];
  const ticket = (index: number): TicketSheet => ({
    title: "Winter Gala",
    artist: "The Harbour Orchestra",
    when: "Saturday, February 14, 2091 at 7:30 PM",
    venue: "Grand Hall",
    address: "1 Main Street, Helsinki",
    section: ["Section", "Stalls"],
    place: [["Row", "A"], ["Seat", `${number + index}`]],
    holder: ["Name", name],
    facts: [["Price", "€25.00"], ["Order", reference]],
    code: randomBytes(CODE_BYTES).toString("base64url"),
    caption: `Ticket ${index} of 2`,
    advice: "Show this code at the door, on paper or on your phone. It admits one person once.",
  });
  return {
    title: "Tickets for Winter Gala",
    language: "en",
    testBanner: null,
    letterhead: {
      name: "Harbour & Lantern",
      colour: "#14532d",
      logo,
      details: "Harbour & Lantern Ltd\n1 Main Street, Helsinki\nTax number 123",
      terms: "Latecomers are admitted at a suitable break. Tickets cannot be returned. ".repeat(10),
      termsHeading: "Terms, in full at https://tickets.example.org/terms",
    },
    tickets: [ticket(1), ticket(2)],
    documents: [{
      seller: {
        name: "Harbour & Lantern",
        colour: "#14532d",
        logo,
        details: "Harbour & Lantern Ltd\nTax number 123",
      },
      testBanner: null,
      remark: null,
      payment: null,
      title: `Receipt ${number}`,
      continued: `Receipt ${number}, continued`,
      facts: [["Date", "January 5, 2091"], ["Order", reference], ["Paid by", "Card"]],
      buyer: ["Buyer", `${name}\nada${number}@example.org`],
      groups: [{
        heading: "Winter Gala, February 14, 2091",
        lines: [1, 2].map((index) => [`Stalls, row A, seat ${number + index}`, "€25.00"]),
      }],
      total: ["Total", "€50.00"],
      notes: [{ row: ["Includes 10% tax", "€4.55"], standsOut: false }],
    }],
  };
}

const printer = new Printer(createLog("warn"));
for (let number = 0; number < WARM_UP; number++) await printer.print(order(number));
const before = process.cpuUsage();
let bytes = 0;
for (let number = 0; number < MEASURED; number++) {
  bytes += (await printer.print(order(WARM_UP + number))).length;
}
const { user, system } = process.cpuUsage(before);
printer.close();
console.log(
  `${((user + system) / 1000 / MEASURED).toFixed(1)} ms and ${Math.round(bytes / 1000 / MEASURED)} kB a PDF`,
);

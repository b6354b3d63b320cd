import assert from "node:assert/strict";
import { msg } from "@/lib/i18n/message.ts";
import { matchHeadings } from "@/lib/tables/header.ts";
import { openFile } from "@/lib/tables/open_file.ts";
import { type Answers, reviseAnswers } from "@/lib/tables/question.ts";
import { Reading } from "@/lib/tables/reading.ts";
import { tableOf } from "@/lib/tables/table.ts";
import { namesTotal } from "@/lib/tables/totals.ts";
import { Vocabulary } from "@/lib/tables/vocabulary.ts";
import { encode } from "./encode.ts";

const GUESTS = new Vocabulary({
  sure: { guest: "guest гость", phone: "phone телефон", town: "town" },
  possible: { phone: "number" },
  subject: "guest",
  commonWords: "",
});

function tableFrom(file: string | Uint8Array, answers?: Answers) {
  const reading = new Reading(answers);
  const opened = openFile(typeof file === "string" ? new TextEncoder().encode(file) : file, GUESTS, reading);
  assert.ok("sheets" in opened);
  const { headings, lines } = tableOf(opened.sheets[0], GUESTS, reading);
  return [matchHeadings(headings, GUESTS).columns, ...lines.map(({ number, cells }) => [number, ...cells])];
}

Deno.test("a table of anything is found below titles, with short lines and without repeated headers", () => {
  assert.deepEqual(
    tableFrom(
      'Guests, "May\n\nGuest name;guest_town;Phone no.\nAnn;Oslo;1,2\n---\nGUEST NAME;guest town;phone no\nBo',
    ),
    [
      ["guest", "town", "phone"],
      [4, "Ann", "Oslo", "1,2"],
      [7, "Bo"],
    ],
  );
});

Deno.test("a table's own headings tell its code page", () => {
  assert.deepEqual(tableFrom(encode("Гость\tТелефон\nЯна\t5", "koi8-r")), [["guest", "phone"], [
    2,
    "Яна",
    "5",
  ]]);
});

Deno.test("a vague heading counts only where no better one does", () => {
  assert.deepEqual(tableFrom("guest,number\nAnn,1")[0], ["guest", "phone"]);
  assert.deepEqual(tableFrom("guest,number,phone\nAnn,1,2")[0], ["guest", undefined, "phone"]);
});

Deno.test("answers overrule the separator and the header", () => {
  assert.deepEqual(tableFrom("a;b,c\nd;e,f", { separator: "comma", header: "none" }).slice(1), [[
    1,
    "a;b",
    "c",
  ], [2, "d;e", "f"]]);
});

Deno.test("a total is told from a name that holds the word", () => {
  const isTotal = (cell: string) => namesTotal(cell, (key) => key === "oslo");
  assert.deepEqual(["Sub-total:", "合計", "Total for Oslo", "Total Energies", "Summer"].map(isTotal), [
    true,
    true,
    true,
    false,
    false,
  ]);
});

Deno.test("a changed answer drops those that rested on it, and only confirming settles the others", () => {
  const asked = [["header", "1", false], ["columns", "guest", true], ["step", "2", true]] as const;
  const questions = asked.map(([option, value, open]) => ({
    option,
    value,
    open,
    text: msg("Which column is which?"),
  }));
  const shown = { header: "1", columns: "guest", step: "2" };
  assert.deepEqual(reviseAnswers({}, questions, { ...shown, step: "1" }, false), { step: "1" });
  assert.deepEqual(reviseAnswers({}, questions, shown, true), { columns: "guest", step: "2" });
  assert.deepEqual(reviseAnswers({ sheet: "A", step: "1" }, questions, { ...shown, header: "2" }, true), {
    sheet: "A",
    header: "2",
  });
});

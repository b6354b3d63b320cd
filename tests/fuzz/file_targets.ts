import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import { BOOKING_VOCABULARY } from "@/lib/imports/reading/booking_headings.ts";
import { readBookings } from "@/lib/imports/reading/read_bookings.ts";
import { readCustomers } from "@/lib/imports/reading/read_customers.ts";
import { MAX_INTEGER } from "@/lib/platform/input.ts";
import { startsWith } from "@/lib/tables/decode_text.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { openFile } from "@/lib/tables/open_file.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { Reading } from "@/lib/tables/reading.ts";
import { unpackWorkbook } from "@/lib/tables/xlsx/unpack_workbook.ts";
import { readPlan } from "@/lib/venues/import/read_plan.ts";
import { checkPlan } from "@/lib/venues/plan_schema.ts";
import { SETTING } from "../imports/reading/read.ts";
import type { Random } from "../simulation/random.ts";
import * as good from "./good_files.ts";
import {
  mutateBytes,
  mutateGrid,
  mutateJson,
  mutateList,
  mutateText,
  mutateXml,
  repeatedly,
} from "./mutate.ts";
import type { Outcome, Target } from "./target.ts";

/** Reads, and asserts what those who store the result rely on. */
type Read = (bytes: Uint8Array, reading: Reading) => unknown;

const plan: Read = (bytes, reading) => {
  const read = readPlan(bytes, reading);
  assert.doesNotThrow(() => checkPlan(read), "The plan could not be saved from the editor");
  return read;
};

const bookings: Read = (bytes, reading) => {
  const tickets = readBookings(bytes, SETTING, reading);
  for (const { price, date, time } of tickets) {
    assert.ok(
      price === null || Number.isInteger(price) && price >= 0 && price <= MAX_INTEGER,
      `Price ${price}`,
    );
    assert.match(`${date} ${time}`, /^(\d{4}-\d\d-\d\d (([01]\d|2[0-3]):[0-5]\d)?| )$/);
    if (date) assert.equal(new Date(date).toISOString().slice(0, 10), date);
  }
  return tickets;
};

const customers: Read = (bytes, reading) => {
  const read = readCustomers(bytes, SETTING.timeZone, reading);
  for (const { consent } of read) if (consent?.at) assert.match(consent.at.toISOString(), /^(?!0000)\d{4}-/);
  return read;
};

const RUNS = [..." 10aA-.,(<@/:_\n", "1 ", "a ", "1,", "1.", "a.", "1-", "A1", " -"];

const LISTS = {
  plan: { read: plan, gridOf: good.planGrid },
  bookings: { read: bookings, gridOf: good.bookingsGrid },
  customers: { read: customers, gridOf: good.customersGrid },
};

/** PostgreSQL takes neither NUL nor half a surrogate pair, and JSON has no NaN. */
function assertStorable(value: unknown): void {
  JSON.stringify(value, (key, part) => {
    const isBad = typeof part === "string"
      ? !part.isWellFormed() || part.includes("\0")
      : typeof part === "number" && !Number.isFinite(part);
    if (isBad) assert.fail(`Cannot be stored: ${key} is ${JSON.stringify(String(part).slice(0, 80))}`);
    return part;
  });
}

function isTaken(read: () => unknown): boolean {
  try {
    assertStorable(read());
    return true;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    assertStorable([error.text, english(error.text)]);
    return false;
  }
}

/** The first check: it unzips, or is a table or JSON. */
function opens(bytes: Uint8Array): boolean {
  try {
    if (startsWith(bytes, 0x50, 0x4b)) return unpackWorkbook(bytes).size > 0;
    const file = openFile(bytes, BOOKING_VOCABULARY, new Reading());
    if ("json" in file) JSON.parse(file.json);
    return true;
  } catch {
    return false;
  }
}

/** Reads the file as it comes, and then again with other answers to the reader's questions, as staff would. */
function converse(random: Random, read: Read, bytes: Uint8Array): Outcome {
  const answers: Answers = {};
  const taken: boolean[] = [];
  do {
    const reading = new Reading({ ...answers });
    taken.push(isTaken(() => read(bytes, reading)));
    const { questions, sample } = reading;
    const warnings = reading.warnings.list();
    assertStorable({ questions, sample, warnings });
    assertStorable([...warnings, ...questions.map(({ text }) => text)].map((text) => english(text)));
    if (questions.length === 0) break;
    const { option, choices, value } = random.pick(questions);
    answers[option] = option === "columns"
      ? mutateList(random, value.split(",")).join()
      : choices?.length
      ? random.pick(choices).value
      : mutateText(random, value).toWellFormed().replaceAll("\0", "");
  } while (taken.length < 4 && random.percent(50));
  return taken[0] ? "read" : opens(bytes) ? "refused" : "stopped";
}

function fileTarget(make: (random: Random) => [Read, Uint8Array]): Target {
  return (random, keep) => {
    const [read, bytes] = make(random);
    keep(bytes);
    return converse(random, read, bytes);
  };
}

function listTarget({ read, gridOf }: typeof LISTS.plan): Target {
  return fileTarget((random) => {
    const grid = repeatedly(random, gridOf(random), mutateGrid);
    return [
      read,
      random.percent(85) ? good.asSeparated(random, grid) : good.asWorkbook(grid, gridOf(random)),
    ];
  });
}

export const FILE_TARGETS: Record<string, Target> = {
  tables: fileTarget((random) => {
    const { read, gridOf } = random.pick(Object.values(LISTS));
    const bytes = good.asSeparated(random, gridOf(random));
    if (random.percent(50)) return [read, repeatedly(random, bytes, mutateBytes)];
    const lines = strFromU8(bytes).split("\n");
    const at = random.between(0, lines.length - 1);
    return [read, strToU8(lines.with(at, repeatedly(random, lines[at], mutateText)).join("\n"))];
  }),
  workbooks: fileTarget((random) => {
    const { read, gridOf } = random.pick(Object.values(LISTS));
    const whole = good.asWorkbook(...Array.from({ length: random.between(1, 2) }, () => gridOf(random)));
    if (random.percent(10)) return [read, repeatedly(random, whole, mutateBytes)];
    const parts = unzipSync(whole);
    const name = random.percent(65) ? "xl/worksheets/sheet1.xml" : random.pick(Object.keys(parts));
    parts[name] = strToU8(repeatedly(random, strFromU8(parts[name]), mutateXml));
    if (random.percent(3)) delete parts[name];
    return [read, zipSync(parts, { level: 1, mtime: "2030-01-01" })];
  }),
  /** A long run may make a pattern backtrack. Only a workbook can bring one, since a line of text has a limit. */
  "long-cells": fileTarget((random) => {
    const { read, gridOf } = random.pick(Object.values(LISTS));
    const grid = gridOf(random).slice(0, 3);
    const run = random.pick(RUNS);
    const long = (cell: string) => cell + run.repeat(40_000 / run.length) + random.pick(["", "!", cell]);
    const at = random.between(0, grid.length - 1);
    return [
      read,
      good.asWorkbook(grid.with(at, grid[at].map((cell) => random.percent(60) ? long(cell) : cell))),
    ];
  }),
  plans: listTarget(LISTS.plan),
  "json-plans": fileTarget((random) => {
    const chart = random.pick([good.pretixPlan, good.seatsIoPlan])(random);
    return [plan, strToU8(JSON.stringify(repeatedly<unknown>(random, chart, mutateJson)))];
  }),
  drawings(random, keep) {
    const json = JSON.stringify(repeatedly<unknown>(random, good.drawnPlan(random), mutateJson));
    keep(json);
    return isTaken(() => checkPlan(JSON.parse(json))) ? "read" : "refused";
  },
  bookings: listTarget(LISTS.bookings),
  customers: listTarget(LISTS.customers),
};

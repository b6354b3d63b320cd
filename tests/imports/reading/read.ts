import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import type { BookedTicket, BookingsSetting } from "@/lib/imports/booked.ts";
import { readBookings } from "@/lib/imports/reading/read_bookings.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { Reading } from "@/lib/tables/reading.ts";

export const SETTING: BookingsSetting = {
  currency: "GBP",
  timeZone: "Europe/London",
  nights: ["2031-03-04", "2031-03-14", "2031-04-03", "2031-07-05"],
};

export function attempt<T>(
  file: string | Uint8Array,
  answers: Answers,
  read: (bytes: Uint8Array, reading: Reading) => T[],
) {
  const reading = new Reading(answers);
  let [records, problem] = [[] as T[], ""];
  try {
    records = read(typeof file === "string" ? new TextEncoder().encode(file) : file, reading);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    problem = english(error.text);
  }
  const open = reading.questions.filter(({ open }) => open);
  return {
    records,
    problem,
    asked: open.map(({ option }) => option),
    questions: open.map(({ text }) => english(text)).join(" "),
    warnings: reading.warnings.list().map((text) => english(text)).join("\n"),
  };
}

export function tryBookings(
  file: string | Uint8Array,
  answers: Answers = {},
  setting: Partial<BookingsSetting> = {},
) {
  return attempt(file, answers, (bytes, reading) => readBookings(bytes, { ...SETTING, ...setting }, reading));
}

/** The named fields of each ticket, from a file that must raise no question. */
export function booked(
  file: string | Uint8Array,
  fields: string,
  answers?: Answers,
  setting?: Partial<BookingsSetting>,
): string[] {
  const { records, problem, questions } = tryBookings(file, answers, setting);
  assert.equal(questions + problem, "", String(file));
  return records.map((ticket) =>
    fields.split(" ").map((field) => ticket[field as keyof BookedTicket]).join("|")
  );
}

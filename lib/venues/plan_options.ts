import { readOptions, TABLE_OPTIONS } from "@/lib/tables/options.ts";
import type { Answers } from "@/lib/tables/question.ts";

/** The answers that the command takes as options and the API as parameters, as their help describes them. */
export const PLAN_OPTIONS = {
  columns: "What each column holds, from the left, such as section,row,-,seat",
  ...TABLE_OPTIONS,
  sheet: "The name of a workbook's sheet, or all",
  shape: "list or drawing",
  section: "A name for the seats that have no section",
  step: "2 if ranges take every other number, or else 1",
  "row-ranges": "no if a row such as A-C is one name, or else yes",
  "seat-ranges": "no if a seat such as 1-4 is one name, or else yes",
  "skip-rows": "The letters that ranges of rows leave out: none, I, O or I,O",
  "lone-numbers": "Whether one number among ranges is a count or a seat",
  "row-names": "letters or numbers, for rows that have no names",
  order: "listed or numbers, for seats that are listed out of order",
  numbering: "left or right: the side from which a drawing's marks are counted",
  mark: "MARK=seat, MARK=category, MARK=wheelchair or MARK=none. May be repeated",
  category: "ID=NAME, for a category that has only an id. May be repeated",
};

export type PlanOption = keyof typeof PLAN_OPTIONS;

/** `valuesOf` gives every value that an option was given. */
export function readPlanOptions(valuesOf: (option: PlanOption) => string[]): Answers {
  const answers = Object.entries(readOptions(PLAN_OPTIONS, valuesOf));
  return Object.fromEntries(
    answers.map((
      [option, answer],
    ) => [option.replace(/(?<=^mark:).*/s, (mark) => mark.toUpperCase()), answer]),
  );
}

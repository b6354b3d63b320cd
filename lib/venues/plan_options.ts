import { msg } from "@/lib/i18n/message.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Answers } from "@/lib/tables/question.ts";

/** The answers that the command takes as options and the API as parameters, as their help describes them. */
export const PLAN_OPTIONS = {
  columns: "What each column holds, from the left, such as section,row,-,seat",
  header: "The number of the line with the headings, or none",
  encoding: "A code page, such as windows-1250 or shift_jis",
  separator: "comma, semicolon, tab, bar, wide-comma or space",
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

const REPEATED = ["mark", "category"];

/** `valuesOf` gives every value that an option was given. */
export function readPlanOptions(valuesOf: (option: PlanOption) => string[]): Answers {
  const answers = (Object.keys(PLAN_OPTIONS) as PlanOption[]).flatMap((option) =>
    valuesOf(option).map((value) => {
      if (!REPEATED.includes(option)) return [option, value];
      const [, thing, answer] = /^(.+?)=(.+)$/s.exec(value) ?? [];
      if (thing) return [`${option}:${option === "mark" ? thing.toUpperCase() : thing}`, answer];
      throw invalidField(option, msg("Give {option} as two things with = between them.", { option }));
    })
  );
  return Object.fromEntries(answers);
}

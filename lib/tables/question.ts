import type { Message } from "@/lib/i18n/message.ts";

/**
 * What staff have said about a file, by option. An option that is asked once for each of several things has
 * the thing after a colon, as in "mark:W".
 */
export type Answers = Record<string, string>;

export interface Choice {
  value: string;
  label: Message;
}

/** Something about a file that staff can decide. It is plain JSON. */
export interface Question {
  option: string;
  text: Message;
  /** Without any, the answer is free text. */
  choices?: Choice[];
  /** The answer, or else what the reader has assumed. */
  value: string;
  /** The file reads in more than one way, and nobody has said which is meant. */
  open: boolean;
  /** It stops nothing, but is worth showing without being looked for. */
  matters?: boolean;
}

/** The top of a table, for staff to say what its columns hold. */
export interface Sample {
  headings: string[];
  lines: string[][];
}

/** In the answer to "columns", a column that is left out. */
export const IGNORED = "-";

/** The answer to each of these changes the meaning of those after it, and of all others. */
export const FIRST_OPTIONS = ["encoding", "separator", "sheet", "shape", "header", "columns"];

/** "mark:W" and "wheelchair" as a command or a query takes them: `mark` and `W=wheelchair`. */
export function asParameter(option: string, value: string): [name: string, value: string] {
  const colon = option.indexOf(":");
  return colon < 0 ? [option, value] : [option.slice(0, colon), `${option.slice(colon + 1)}=${value}`];
}

/** The answers after staff have changed some. With `confirmed`, open questions are settled as they stand. */
export function reviseAnswers(
  before: Answers,
  asked: Question[],
  given: Answers,
  confirmed: boolean,
): Answers {
  const changed = asked.filter(({ option, value }) => given[option] !== undefined && given[option] !== value);
  const settled = confirmed ? asked.filter(({ open }) => open) : [];
  const revised = [...changed, ...settled].map(({ option, value }) => [option, given[option] ?? value]);
  const all = [...Object.entries(before), ...revised].filter(([option]) => given[option] !== "");
  const first = FIRST_OPTIONS.findIndex((name) =>
    name !== "columns" && changed.some(({ option }) => option === name)
  );
  const stillHolds = (option: string): boolean =>
    first < 0 || FIRST_OPTIONS.slice(0, first + 1).includes(option);
  return Object.fromEntries(all.filter(([option, value]) => value !== "" && stillHolds(option)));
}

/** Where a conversation about a file stands. */
export interface Asked {
  /** How many times the file has been read. */
  reading: number;
  answers: Answers;
  questions: Question[];
  sample?: Sample | null;
}

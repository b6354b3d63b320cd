import { CsvError, type Options, parse } from "csv-parse/sync";
import { msg } from "@/lib/i18n/message.ts";
import type { Reading } from "./reading.ts";
import type { Vocabulary } from "./vocabulary.ts";

export const MAX_LINE_CHARACTERS = 20_000;

export const CSV_OPTIONS: Options = {
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
  max_record_size: MAX_LINE_CHARACTERS * 4,
};

/** Commas are common inside cells, so they come after the marks that are not. */
const SEPARATORS = [
  { value: "tab", mark: "\t", label: msg("Tabs") },
  { value: "semicolon", mark: ";", label: msg("Semicolons") },
  { value: "bar", mark: "|", label: msg("Vertical bars") },
  { value: "comma", mark: ",", label: msg("Commas") },
  { value: "wide-comma", mark: "，", label: msg("Full-width commas") },
  { value: "space", mark: " ", label: msg("Spaces") },
];

/** The one that brings out the most headings or, without any, the one that most lines have. */
export function chooseSeparator(top: string[], vocabulary: Vocabulary<string>, reading: Reading): string {
  const declared = /^"?sep=([^"\p{L}\p{N}])/iu.exec(top[0] ?? "")?.[1];
  const isListed = SEPARATORS.some(({ mark }) => mark === declared);
  if (declared && !isListed) return declared;
  const present = SEPARATORS.filter(({ mark }) => mark === "," || top.some((line) => line.includes(mark)));
  const judged = present.map((separator) => {
    const lines = top.map((line) => splitLine(line, separator.mark));
    const share = lines.filter((cells) => cells.length > 1).length / lines.length;
    return { ...separator, share, headings: Math.max(0, ...lines.map((cells) => vocabulary.score(cells))) };
  });
  const marks = judged.filter(({ mark }) => mark !== " ");
  const hasMarks = marks.some(({ share, headings }) => share >= 0.5 || headings > 0);
  const [best] = (hasMarks ? marks : judged).sort((a, b) =>
    Math.max(1, b.headings) - Math.max(1, a.headings) ||
    Number(b.mark === declared) - Number(a.mark === declared) ||
    Number(b.share >= 0.5) - Number(a.share >= 0.5) || b.headings - a.headings
  );
  const wanted = reading.answerTo("separator");
  const choices = SEPARATORS.filter((separator) =>
    present.includes(separator) || separator.value === wanted || wanted
  );
  const answer = reading.offer(
    "separator",
    msg("What stands between the cells?"),
    best.value,
    choices.map(({ value, label }) => ({ value, label })),
  );
  return SEPARATORS.find(({ value }) => value === answer)!.mark;
}

/** One line by itself. A title may hold a stray quotation mark, and is then one cell. */
export function splitLine(text: string, separator: string): string[] {
  if (separator === " ") return splitAtSpaces(text);
  if (!text.includes('"')) return text.split(separator).map((cell) => cell.trim());
  try {
    const [cells = []] = parse(text, { ...CSV_OPTIONS, delimiter: separator }) as string[][];
    return cells.map((cell) => cell.trim().replace(/^=?"(.*)"$/, "$1"));
  } catch (error) {
    if (error instanceof CsvError) return [text];
    throw error;
  }
}

/** Columns that are lined up with spaces may have single ones inside their cells. */
function splitAtSpaces(text: string): string[] {
  const aligned = text.trim().split(/\s{2,}/);
  const hasRuns = aligned.some((cell) => /\d \S*\d/.test(cell));
  if (hasRuns) {
    return text.trim().split(/\s{2,}/).flatMap((run, index) => [...index ? [""] : [], ...run.split(" ")]);
  }
  return aligned.length > 1 ? aligned : text.trim().split(/\s/);
}

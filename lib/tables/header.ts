import { msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "./file_error.ts";
import { IGNORED } from "./question.ts";
import type { Reading } from "./reading.ts";
import { filledCells, type Line, type Sheet } from "./sheet.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** Titles and notes may stand above the header, but not without end. */
export const MAX_LINES_ABOVE_HEADER = 100;
const OFFERED_LINES = 6;

/** What each column holds, from the left. */
export type Columns<Column> = (Column | undefined)[];

/** The line with the most known headings. */
export function knownHeader(lines: Line[], vocabulary: Vocabulary<string>): Line | undefined {
  const top = lines.slice(0, MAX_LINES_ABOVE_HEADER + 1);
  const width = usualWidth(top);
  let best: { line?: Line; score: number } = { score: 0 };
  for (const line of top) {
    const score = vocabulary.score(line.cells);
    // One known word by itself above a wider table is its title.
    const isTitle = score === 1 && filledCells(line).length === 1 && width > 1;
    if (score > best.score && !isTitle) best = { line, score };
  }
  return best.line;
}

/** The header, if there is one. Without known headings, it is a full line of words above lines with numbers. */
export function chooseHeader(
  { lines }: Sheet,
  vocabulary: Vocabulary<string>,
  reading: Reading,
): Line | undefined {
  const top = lines.slice(0, MAX_LINES_ABOVE_HEADER + 1);
  const width = usualWidth(top);
  const first = top.find((line) => filledCells(line).length >= Math.min(width, 3));
  const found = knownHeader(lines, vocabulary) ??
    (first && isUnknownHeader(first, top) ? first : undefined);
  const wanted = reading.answerTo("header");
  const offered = top.filter((line, index) =>
    index < OFFERED_LINES || line === found || `${line.number}` === wanted
  );
  const answer = reading.offer(
    "header",
    msg("Which line holds the headings?"),
    `${found?.number ?? "none"}`,
    [
      ...offered.map((line) => ({
        value: `${line.number}`,
        label: msg("Line {line}: {text}", { line: line.number, text: quote(filledCells(line).join(", ")) }),
      })),
      { value: "none", label: msg("There are no headings") },
    ],
  );
  return offered.find((line) => `${line.number}` === answer);
}

function isUnknownHeader(line: Line, top: Line[]): boolean {
  // Below "A1, A2, A3" stands "B1, B2, B3".
  return !line.cells.some((cell) => /\d/.test(cell)) ||
    (numbersColumns(line) && line !== top.at(-1) && top.filter(numbersColumns).length === 1);
}

/** As programs name columns that have no names: "Column1, Column2". */
function numbersColumns(line: Line): boolean {
  const cells = filledCells(line);
  const stem = /^(\p{L}+[ _]?)1$/u.exec(cells[0] ?? "")?.[1];
  return stem !== undefined && cells.length > 1 &&
    cells.every((cell, index) => cell === `${stem}${index + 1}`);
}

export function usualWidth(lines: Line[]): number {
  return lines.map((line) => filledCells(line).length).sort((a, b) => a - b)[lines.length >> 1] ?? 0;
}

/**
 * Gives each heading its best meaning that no better heading has taken. Two equally good headings both keep
 * theirs, for the caller to ask about. `ranks` are those of Meaning.
 */
export function matchHeadings<Column extends string>(
  headings: string[],
  vocabulary: Vocabulary<Column>,
): { columns: Columns<Column>; ranks: number[] } {
  const meanings = headings.map((heading) => vocabulary.meaningsOf(heading));
  const columns: Columns<Column> = headings.map(() => undefined);
  const ranks = headings.map(() => Infinity);
  for (const rank of [0, 1, 2]) {
    // A word with one meaning goes first: beside "Reihe", "Rang" is not the row.
    for (const hasOthers of [false, true]) {
      const taken = new Set(columns);
      meanings.forEach((own, index) => {
        if (columns[index] || own.length > 1 !== hasOthers) return;
        const meaning = own.find((meaning) => meaning.rank === rank && !taken.has(meaning.column));
        if (meaning) [columns[index], ranks[index]] = [meaning.column, rank];
      });
    }
  }
  return { columns, ranks };
}

export function writeColumns(columns: Columns<string>): string {
  return columns.map((column) => column ?? IGNORED).join(",");
}

/** Reads an answer such as "section,-,row,seat". */
export function readColumns<Column extends string>(
  answer: string,
  vocabulary: Vocabulary<Column>,
): Columns<Column> {
  return answer.split(",").map((part) => part.trim().toLowerCase()).map((name) => {
    if (name === IGNORED || name === "") return undefined;
    if (vocabulary.columns.includes(name as Column)) return name as Column;
    throw new FileError(
      msg('There is no kind of column called {name}. Choose from {names}, or "-" to leave one out.', {
        name: quote(name),
        names: vocabulary.columns.join(", "),
      }),
    );
  });
}

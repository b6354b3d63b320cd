import { CsvError, parse } from "csv-parse/sync";
import { msg } from "@/lib/i18n/message.ts";
import { FileError } from "./file_error.ts";
import { knownHeader, MAX_LINES_ABOVE_HEADER } from "./header.ts";
import { requireFewEnoughLines } from "./limits.ts";
import type { Reading } from "./reading.ts";
import { chooseSeparator, CSV_OPTIONS, MAX_LINE_CHARACTERS, splitLine } from "./separator.ts";
import type { Line, Sheet } from "./sheet.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** A spreadsheet's full height, since some programs write out every formatted row. */
const MAX_LINES = 1_048_576;
const MAX_CELLS_IN_LINE = 5_000;
const BLANK_LINES = /^(?:[ \t,;|]|"")+$/gm;

interface TextLine {
  text: string;
  number: number;
  offset: number;
}

/** Reads separated text, from a file or pasted from a spreadsheet. */
export function readSeparated(text: string, vocabulary: Vocabulary<string>, reading: Reading): Sheet {
  const filled = filledLines(text);
  const top = filled.slice(0, MAX_LINES_ABOVE_HEADER + 1);
  const separator = chooseSeparator(top.map((line) => line.text), vocabulary, reading);
  const split = ({ text, number }: TextLine): Line => ({ number, cells: splitLine(text, separator) });
  const header = findHeader(top, top.map(split), separator, vocabulary);
  // Titles are read one by one, so that a stray quotation mark in them cannot swallow the header.
  const quoted = separator !== " " &&
    filled.find((line) => line.number >= (header?.number ?? 0) && line.text.includes('"'));
  const plain = quoted ? filled.slice(0, filled.indexOf(quoted)) : filled;
  const lines = plain.map((line, index) => {
    reading.advance(0, 40, index / filled.length);
    return split(line);
  });
  if (quoted) {
    const width = header?.cells.length ?? Infinity;
    for (const line of readQuoted(text, quoted, separator, width, reading)) lines.push(line);
  }
  const isContent = ({ cells }: Line, index: number): boolean =>
    cells.some(Boolean) && !(index === 0 && /^"?sep=/i.test(cells[0]));
  return { lines: lines.filter(isContent), isWorkbook: false };
}

/** A heading may be on two lines within its cell. The header's number is then that of its first. */
function findHeader(
  top: TextLine[],
  lines: Line[],
  separator: string,
  vocabulary: Vocabulary<string>,
): Line | undefined {
  const joined = lines.map((line, index) => {
    let { text } = top[index];
    for (const next of top.slice(index + 1, index + 10)) {
      if (text.split('"').length % 2 === 0) text += `\n${next.text}`;
    }
    const cells = text === top[index].text ? line.cells : splitLine(text, separator);
    return cells.some((cell) => cell.includes("\n") && cell.includes(separator)) ? line : { ...line, cells };
  });
  return knownHeader(joined, vocabulary);
}

function readQuoted(
  text: string,
  first: TextLine,
  separator: string,
  width: number,
  reading: Reading,
): Line[] {
  // The parser skips an empty line at once, but is slow over one that has the wrong number of cells.
  const body = text.slice(first.offset).replace(BLANK_LINES, "");
  const lines: Line[] = [];
  let lastLine = first.number - 1;
  try {
    parse(body, {
      ...CSV_OPTIONS,
      delimiter: separator,
      // Only a quoted cell beside a space needs the parser's own, slower, trimming.
      trim: [`${separator} "`, `" ${separator}`].some((spaced) => body.includes(spaced)),
      // Bounds the cells of a record that quoted line breaks spread over many lines.
      ignore_last_delimiters: MAX_CELLS_IN_LINE,
      on_record: (cells: string[], context) => {
        // Two stray quotation marks would turn all the lines between them into one name.
        if (cells.some((cell) => cell.includes("\n") && cell.split(separator).length >= width)) {
          throw unclosedQuote(text, lastLine);
        }
        lastLine = first.number + context.lines - 1;
        lines.push({ number: lastLine, cells: cells.map((cell) => unwrapFormula(cell).trim()) });
        reading.advance(0, 40, Math.min(1, context.bytes / body.length));
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? unclosedQuote(text, lastLine) : error;
  }
  return lines;
}

function unclosedQuote(text: string, lastGoodLine: number): FileError {
  const line = linesOf(text).find((line) => line.number > lastGoodLine && line.text.includes('"'));
  return new FileError(
    msg('Line {line}: a quotation mark (") opens a cell and is not closed. Close it or remove it.', {
      line: line?.number ?? lastGoodLine + 1,
    }),
  );
}

function* linesOf(text: string): Generator<TextLine> {
  for (let offset = 0, number = 1; offset < text.length; number++) {
    const lineEnd = text.indexOf("\n", offset);
    const end = lineEnd < 0 ? text.length : lineEnd;
    yield { text: text.slice(offset, end), number, offset };
    offset = end + 1;
  }
}

/** On the way, refuses a text too long or too wide to be a table. */
function filledLines(text: string): TextLine[] {
  const filled: TextLine[] = [];
  for (const line of linesOf(text)) {
    if (line.number > MAX_LINES) {
      throw new FileError(
        msg("The file has more than {max, number} lines. Remove the empty ones.", { max: MAX_LINES }),
      );
    }
    if (line.text.length > MAX_LINE_CHARACTERS) {
      throw new FileError(
        msg("Line {line} is longer than {max, number} characters. Give each record a line of its own.", {
          line: line.number,
          max: MAX_LINE_CHARACTERS,
        }),
      );
    }
    if (line.text.replace(BLANK_LINES, "") !== "") requireFewEnoughLines(filled.push(line));
  }
  return filled;
}

/** Exports write ="007" to stop a spreadsheet from dropping the zeros. */
function unwrapFormula(cell: string): string {
  return cell.startsWith('="') && cell.endsWith('"') ? cell.slice(2, -1) : cell;
}

import { CsvError, type Options, parse } from "csv-parse/sync";
import { msg } from "@/lib/i18n/message.ts";
import type { Plan } from "../plan.ts";
import { findHeader, MAX_LINES_ABOVE_HEADER } from "./header.ts";
import { requireFewEnoughLines } from "./place_list.ts";
import { PlanError } from "./plan_error.ts";
import { PlanTable } from "./plan_table.ts";
import type { Warnings } from "./warnings.ts";

const SEPARATORS = [",", ";", "\t", "|"];
/** A spreadsheet's full height, since some programs write out every formatted row. */
const MAX_LINES = 1_048_576;
const MAX_LINE_CHARACTERS = 20_000;
const BLANK_LINES = /^(?:[ \t,;|]|"")+$/gm;

const OPTIONS: Options = {
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
  max_record_size: MAX_LINE_CHARACTERS * 4,
};

interface Line {
  text: string;
  number: number;
  offset: number;
}

/** Reads separated text, from a file or pasted from a spreadsheet. */
export function readCsv(text: string, warnings: Warnings): Plan {
  const header = findHeader(headerCandidates(firstLines(text)));
  const table = new PlanTable(header.cells, header.number, warnings);
  // The parser skips an empty line at once, but is slow over one that has the wrong number of cells.
  const body = text.slice(header.offset).replace(BLANK_LINES, "");
  let lastLine = header.number;
  try {
    parse(body, {
      ...OPTIONS,
      delimiter: header.separator,
      // Only a quoted cell beside a space needs the parser's own, slower, trimming.
      trim: [`${header.separator} "`, `" ${header.separator}`].some((spaced) => body.includes(spaced)),
      from: 2,
      // Bounds the cells of a record that quoted line breaks spread over many lines.
      ignore_last_delimiters: header.cells.length + 100,
      on_record: (cells: string[], { lines }) => {
        // Two stray quotation marks would turn all the lines between them into one name.
        if (cells.some((cell) => cell.includes("\n") && swallowsLine(cell, header))) {
          throw unclosedQuote(text, lastLine);
        }
        lastLine = header.number + lines - 1;
        const line = cells.slice(0, header.cells.length).map(unwrapFormula);
        const surplus = cells.slice(line.length).join("").replaceAll(header.separator, "");
        table.addLine(surplus ? [...line, surplus] : line, lastLine);
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? unclosedQuote(text, lastLine) : error;
  }
  return table.toPlan();
}

function swallowsLine(cell: string, header: { cells: string[]; separator: string }): boolean {
  return cell.split(header.separator).length >= header.cells.length;
}

function unclosedQuote(text: string, lastGoodLine: number): PlanError {
  const line = linesOf(text).find((line) => line.number > lastGoodLine && line.text.includes('"'));
  return new PlanError(
    msg('Line {line}: a quotation mark (") opens a cell and is not closed. Close it or remove it.', {
      line: line?.number ?? lastGoodLine + 1,
    }),
  );
}

function* linesOf(text: string): Generator<Line> {
  for (let offset = 0, number = 1; offset < text.length; number++) {
    const lineEnd = text.indexOf("\n", offset);
    const end = lineEnd < 0 ? text.length : lineEnd;
    yield { text: text.slice(offset, end), number, offset };
    offset = end + 1;
  }
}

/** The lines that could be the header. On the way, refuses a text too long or too wide to be a plan. */
function firstLines(text: string): Line[] {
  const first: Line[] = [];
  let filledLines = 0;
  for (const line of linesOf(text)) {
    if (line.number > MAX_LINES) {
      throw new PlanError(
        msg("The file has more than {max, number} lines. Remove the empty ones.", { max: MAX_LINES }),
      );
    }
    if (line.text.length > MAX_LINE_CHARACTERS) {
      throw new PlanError(msg(
        "Line {line} is longer than {max, number} characters. " +
          "A name may have 200 characters, and each seat or row needs a line of its own.",
        { line: line.number, max: MAX_LINE_CHARACTERS },
      ));
    }
    if (line.text.replace(BLANK_LINES, "") === "") continue;
    requireFewEnoughLines(++filledLines);
    if (first.length <= MAX_LINES_ABOVE_HEADER) first.push(line);
  }
  return first;
}

function* headerCandidates(lines: Line[]): Generator<Line & { cells: string[]; separator: string }> {
  const declared = /^"?sep=([^"\p{L}\p{N}])/iu.exec(lines[0]?.text ?? "")?.[1];
  for (const line of lines) {
    for (const separator of declared ? [declared, ...SEPARATORS] : SEPARATORS) {
      try {
        const [cells = []] = parse(line.text, { ...OPTIONS, delimiter: separator }) as string[][];
        yield { ...line, cells, separator };
      } catch (error) {
        // A title may hold a stray quotation mark; it is just not the header.
        if (!(error instanceof CsvError)) throw error;
      }
    }
  }
}

/** Exports write ="007" to stop a spreadsheet from dropping the zeros. */
function unwrapFormula(cell: string): string {
  return cell.startsWith('="') && cell.endsWith('"') ? cell.slice(2, -1) : cell;
}

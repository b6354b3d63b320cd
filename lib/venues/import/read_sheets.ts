import { msg, verbatim } from "@/lib/i18n/message.ts";
import { quote } from "@/lib/tables/file_error.ts";
import { knownHeader, matchHeadings, MAX_LINES_ABOVE_HEADER } from "@/lib/tables/header.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { filledCells, type Sheet, widthOf } from "@/lib/tables/sheet.ts";
import { tableOf } from "@/lib/tables/table.ts";
import { type Style, styleOf } from "./cells/cell_lines.ts";
import { readCells } from "./cells/read_cells.ts";
import type { Gathering } from "./gathering.ts";
import { PLAN_VOCABULARY } from "./headings.ts";
import { isWhole } from "./list/guess_columns.ts";
import { readList } from "./list/read_list.ts";

const ALL = "all";

interface Survey {
  sheet: Sheet;
  /** Set if it looks like a hall drawn in cells. */
  style?: Style;
  /** How many known headings it has. */
  headings: number;
  hasSections: boolean;
}

/** Reads the sheets that hold the plan, each as a list or as a drawing. */
export function readSheets(sheets: Sheet[], gathering: Gathering): void {
  const { reading, unnamed } = gathering;
  const chosen = chooseSheets(sheets.map(survey), reading);
  for (const { sheet, style } of chosen) {
    const section = (): string => chosen.length > 1 ? sheet.name! : unnamed.section();
    const shape = reading.decide({
      option: "shape",
      text: msg("Is it a list, or a drawing of the hall?"),
      choices: [{ value: "list", label: msg("A list, with a line for each seat or row") }, {
        value: "drawing",
        label: msg("A drawing, with a cell for each seat"),
      }],
      value: style ? "drawing" : "list",
      // "A,1,2" may be two seats, or the first and last of a range.
      open: style === "numbers" && sheet.lines.every(({ cells }) => cells.filter(isWhole).length < 4) &&
        !sheet.lines.every((line) =>
          filledCells(line).length < 2 || /,1,2,3$|,3,2,1$/.test(filledCells(line).join())
        ),
    });
    if (shape === "drawing") readCells(sheet, style ?? "numbers", section, gathering);
    else readList(tableOf(sheet, PLAN_VOCABULARY, reading), section, gathering);
  }
}

function survey(sheet: Sheet): Survey {
  const top = sheet.lines.slice(0, 2 * MAX_LINES_ABOVE_HEADER);
  const header = knownHeader(top, PLAN_VOCABULARY);
  const below = header ? top.filter(({ number }) => number > header.number) : top;
  const headings = header && below.length > 0 ? PLAN_VOCABULARY.score(header.cells) : 0;
  const { columns } = matchHeadings(header?.cells ?? [], PLAN_VOCABULARY);
  const hasSections = columns.includes("section");
  // "Row, Seats" may head a drawing too, which is then wider than its headings.
  const isList = headings > 2 ||
    (headings === 2 && (hasSections || widthOf(below) <= widthOf([header!]) + 1));
  const headsEachColumn = header && (columns.includes("row") || columns.includes("seat")) &&
    !header.cells.some((cell) => /\d/.test(cell)) &&
    below.every((line) => filledCells(line).length <= filledCells(header).length);
  return {
    sheet,
    headings,
    hasSections,
    style: isList || headsEachColumn ? undefined : styleOf(below.length > 0 ? below : top),
  };
}

/** Where sheets do not name their sections, each sheet may be one, or they may be different halls. */
function chooseSheets(all: Survey[], reading: Reading): Survey[] {
  if (all.length === 1) return all;
  const named = all.filter(({ headings, hasSections }) => headings > 2 && hasSections);
  const plans = named.length > 0 ? named : all.filter(({ headings, style }) => headings > 0 || style);
  const first = plans[0] ??
    all.reduce((longest, next) => next.sheet.lines.length > longest.sheet.lines.length ? next : longest);
  const isUnclear = plans.length > 1 && named.length === 0;
  const answer = reading.decide({
    option: "sheet",
    text: msg("Which sheet holds the plan?"),
    choices: [
      ...all.map(({ sheet }) => ({ value: sheet.name!, label: verbatim(sheet.name!) })),
      ...plans.length > 1 ? [{ value: ALL, label: msg("All that have seats, as one venue") }] : [],
    ],
    value: isUnclear ? ALL : first.sheet.name!,
    open: isUnclear,
  });
  if (answer === ALL && plans.length > 1) return plans;
  for (const { sheet } of reading.answerTo("sheet") ? [] : plans.slice(1)) {
    const kind = msg("Only the sheet {sheet} was read. These seem to hold seats too", {
      sheet: quote(answer),
    });
    reading.warnings.add(kind, quote(sheet.name!));
  }
  return all.filter(({ sheet }) => sheet.name === answer).slice(0, 1);
}

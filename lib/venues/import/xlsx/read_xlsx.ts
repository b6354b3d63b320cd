// This folder reads the XML itself, because read-excel-file's time grows with the square of the rows.
import { msg } from "@/lib/i18n/message.ts";
import type { Plan } from "../../plan.ts";
import { findHeader, MAX_LINES_ABOVE_HEADER, readHeader } from "../header.ts";
import { lineName, PlanError, quote } from "../plan_error.ts";
import { PlanTable } from "../plan_table.ts";
import type { Warnings } from "../warnings.ts";
import { type Cells, DATE, fillMerges, MAX_CELLS, readSheet, type Sheet } from "./sheet.ts";
import { unpackWorkbook } from "./unpack_workbook.ts";
import { openWorkbook } from "./workbook.ts";

/** Reads the first sheet that holds a plan. */
export function readXlsx(bytes: Uint8Array, warnings: Warnings): Plan {
  const { sheet, name } = orDamaged(() => chooseSheet(bytes, warnings));
  const header = findHeader(headerCandidates(sheet));
  orDamaged(() => fillMerges(sheet));
  const table = new PlanTable(header.cells, header.line, warnings, name);
  const used = Object.values(readHeader(header.cells, lineName(header.line, name)).columns);
  for (const [line, cells] of sheet.rows) {
    if (line <= header.line) continue;
    const date = used.find((column) => cells[column] === DATE);
    if (date !== undefined) {
      throw new PlanError(msg(
        "{where}: the spreadsheet has turned the {heading} cell into a date. " +
          "Format the column as text, and type the value again.",
        { where: lineName(line, name), heading: quote(header.cells[date]) },
      ));
    }
    table.addLine(textsOf(cells, sheet), line);
  }
  return table.toPlan();
}

/** If none holds a plan, the first, to say what it lacks. It has a `name` only if there are others. */
function chooseSheet(bytes: Uint8Array, warnings: Warnings): { sheet: Sheet; name?: string } {
  const workbook = openWorkbook(unpackWorkbook(bytes));
  let chosen: { name: string; sheet: Sheet; isPlan: boolean } | undefined;
  let cellsLeft = MAX_CELLS;
  for (const { name, part } of workbook.sheets) {
    const sheet = readSheet(part, workbook, cellsLeft);
    cellsLeft -= sheet.rows.size * sheet.width;
    const isPlan = holdsPlan(sheet);
    if (!chosen || (isPlan && !chosen.isPlan)) chosen = { name, sheet, isPlan };
    else if (isPlan) {
      warnings.add(
        msg("Only the sheet {sheet} was read. Move these into it to include them", {
          sheet: quote(chosen.name),
        }),
        quote(name),
      );
    }
  }
  if (!chosen) throw new PlanError(msg("The workbook has no sheets. Save the plan again as xlsx or CSV."));
  return {
    sheet: chosen.sheet,
    name: workbook.sheets.length > 1 ? chosen.name : undefined,
  };
}

function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof PlanError) throw error;
    throw new PlanError(msg("The workbook is damaged or incomplete. Save it again as xlsx or CSV."), {
      cause: error,
    });
  }
}

function headerCandidates(sheet: Sheet): Iterable<{ cells: string[]; line: number }> {
  return sheet.rows.entries().take(MAX_LINES_ABOVE_HEADER + 1)
    .map(([line, cells]) => ({ cells: textsOf(cells, sheet), line }));
}

function holdsPlan(sheet: Sheet): boolean {
  try {
    const header = findHeader(headerCandidates(sheet));
    return sheet.rows.keys().some((line) => line > header.line);
  } catch (error) {
    if (error instanceof PlanError) return false;
    throw error;
  }
}

/** As wide as the sheet, like a line of the CSV that a spreadsheet would save. */
function textsOf(cells: Cells, { width }: Sheet): string[] {
  const texts: string[] = [];
  for (let column = 0; column < width; column++) {
    const cell = cells[column];
    texts.push(cell === DATE ? "a date" : cell ?? "");
  }
  return texts;
}

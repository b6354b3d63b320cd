import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import type { Plan } from "../plan.ts";
import { findHeader, MAX_LINES_ABOVE_HEADER, readHeader } from "./header.ts";
import { fillMergedCells } from "./merged_cells.ts";
import { PlanError, quote } from "./plan_error.ts";
import { PlanTable } from "./plan_table.ts";
import { unpackWorkbook, type WorkbookParts } from "./unpack_workbook.ts";
import type { Warnings } from "./warnings.ts";

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** Reads the first sheet that holds a plan. */
export async function readXlsx(bytes: Uint8Array, warnings: Warnings): Promise<Plan> {
  const { sheets, parts } = await readSheets(bytes);
  const [chosen = sheets[0], ...others] = sheets.filter(holdsPlan);
  if (!chosen) throw new PlanError("The workbook has no sheets. Save the plan again as xlsx or CSV.");
  for (const { sheet } of others) {
    warnings.add(
      `Only the sheet ${quote(chosen.sheet)} was read. Move these into it to include them`,
      quote(sheet),
    );
  }
  const lineName = (index: number): string =>
    `Line ${index + 1}${sheets.length > 1 ? ` of the sheet ${quote(chosen.sheet)}` : ""}`;
  const header = findHeader(headerCandidates(chosen));
  fillMergedCells(chosen.data, sheets.indexOf(chosen), parts);
  const table = new PlanTable(header.cells, lineName(header.index), warnings);
  const used = new Set(Object.values(readHeader(header.cells, lineName(header.index)).columns));
  for (let index = header.index + 1; index < chosen.data.length; index++) {
    const row = chosen.data[index];
    const date = row.findIndex((cell, column) => cell instanceof Date && used.has(column));
    if (date >= 0) {
      throw new PlanError(
        `${lineName(index)}: the spreadsheet has turned the ${quote(header.cells[date])} cell into a date. ` +
          "Format the column as text, and type the value again.",
      );
    }
    table.addLine(row.map(cellText), lineName(index));
  }
  return table.toPlan();
}

async function readSheets(bytes: Uint8Array): Promise<{ sheets: Sheet[]; parts: WorkbookParts }> {
  try {
    const parts = unpackWorkbook(bytes);
    // The reader takes only archives. A new one makes sure that it sees just what was measured.
    const archive = zipSync(Object.fromEntries(parts), { level: 0 });
    return { sheets: await readWorkbook(archive.buffer as ArrayBuffer), parts };
  } catch (error) {
    if (error instanceof PlanError) throw error;
    throw new PlanError("The workbook is damaged or incomplete. Save it again as xlsx or CSV.", {
      cause: error,
    });
  }
}

function headerCandidates({ data }: Sheet): Iterable<{ cells: string[]; index: number }> {
  return data.entries().filter(([, row]) => row.some((cell) => cell !== null))
    .take(MAX_LINES_ABOVE_HEADER + 1).map(([index, row]) => ({ cells: row.map(cellText), index }));
}

function holdsPlan(sheet: Sheet): boolean {
  try {
    return findHeader(headerCandidates(sheet)).index < sheet.data.length - 1;
  } catch (error) {
    if (error instanceof PlanError) return false;
    throw error;
  }
}

function cellText(cell: unknown): string {
  // Spreadsheets show 15 digits; the ones beyond are noise from binary fractions.
  return typeof cell === "number" ? String(Number(cell.toPrecision(15))) : String(cell ?? "");
}

// This folder reads the XML itself, because read-excel-file's time grows with the square of the rows.
import { msg } from "@/lib/i18n/message.ts";
import { FileError } from "../file_error.ts";
import { serialAsText } from "../date_spellings.ts";
import type { Reading } from "../reading.ts";
import type { Line, Sheet } from "../sheet.ts";
import { type Cells, fillMerges, MAX_CELLS, readSheet } from "./sheet.ts";
import { unpackWorkbook } from "./unpack_workbook.ts";
import { openWorkbook } from "./workbook.ts";

/** Every sheet, in the order of the tabs. */
export function readXlsx(bytes: Uint8Array, reading: Reading, keepsDates = false): Sheet[] {
  try {
    const workbook = openWorkbook(unpackWorkbook(bytes));
    const { length } = workbook.sheets;
    if (length === 0) throw new FileError(msg("The workbook has no sheets. Save it again as xlsx or CSV."));
    let cellsLeft = MAX_CELLS;
    return workbook.sheets.map(({ name, part }, index) => {
      const onProgress = (share: number): void => reading.advance(10, 40, (index + share) / length);
      const stored = readSheet(part, workbook, cellsLeft, onProgress);
      cellsLeft -= stored.rows.size * stored.width;
      fillMerges(stored);
      const lines = [...stored.rows].map(([number, cells]) => lineOf(number, cells, keepsDates));
      return {
        name: length > 1 ? name : undefined,
        lines: lines.filter(({ cells }) => cells.some(Boolean)),
        isWorkbook: true,
      };
    });
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(msg("The workbook is damaged or incomplete. Save it again as xlsx or CSV."), {
      cause: error,
    });
  }
}

function lineOf(number: number, stored: Cells, keepsDates: boolean): Line {
  const cells = Array.from(stored, (cell) => {
    if (typeof cell !== "object") return cell?.trim() ?? "";
    return keepsDates ? serialAsText(Number(cell.date)) ?? cell.date : "####";
  });
  if (!stored.some((cell) => typeof cell === "object")) return { number, cells };
  return { number, cells, dates: [...stored.keys()].filter((index) => typeof stored[index] === "object") };
}

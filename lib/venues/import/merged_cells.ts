import { posix } from "node:path";
import { columnNumber, type WorkbookParts } from "./unpack_workbook.ts";

/**
 * People merge a section's name down over its rows, and a workbook then stores it only in the top cell.
 * The sheet reader ignores merges, so this copies each such value into the cells below it.
 */
export function fillMergedCells(data: unknown[][], sheetIndex: number, parts: WorkbookParts): void {
  const xml = sheetPart(sheetIndex, parts);
  // True merges never overlap, so together they cannot cover more than the sheet.
  let cellsLeft = data.length * (data[0]?.length ?? 0);
  for (const [, letters, top, bottom] of xml.matchAll(/mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"/g)) {
    const column = columnNumber(letters) - 1;
    const value = data[Number(top) - 1]?.[column];
    if (value === undefined) continue;
    for (let row = Number(top); row < Math.min(Number(bottom), data.length) && cellsLeft-- > 0; row++) {
      data[row][column] ??= value;
    }
  }
}

function sheetPart(sheetIndex: number, parts: WorkbookParts): string {
  const text = (path: string): string => parts.get(path)?.toString("latin1") ?? "";
  const sheet = text("xl/workbook.xml").matchAll(/<(?:\w+:)?sheet\s[^<]*/g).drop(sheetIndex).next().value
    ?.[0];
  const id = /:id=("[^"]*")/.exec(sheet ?? "")?.[1];
  const link = text("xl/_rels/workbook.xml.rels").matchAll(/<[^<]+/g).find(([tag]) =>
    tag.includes(`Id=${id}`)
  );
  const target = /Target="([^"]*)"/.exec(link?.[0] ?? "")?.[1] ?? "";
  return text(posix.resolve("/xl", target).slice(1));
}

import { Unzip, UnzipInflate } from "fflate";
import { Buffer } from "node:buffer";
import { MAX_PLAN_BYTES } from "../plan.ts";
import { requireFewEnoughLines } from "./place_list.ts";
import { requirePlainXml } from "./plain_xml.ts";
import { formatCount, PlanError } from "./plan_error.ts";

/** XML is wordy: a sheet of MAX_PLACES seats with every column filled unpacks to about 80 MB. */
const MAX_UNPACKED_BYTES = 2 * MAX_PLAN_BYTES;
const MAX_PARTS = 2_000;
const MAX_CELLS = 8_000_000;
const MAX_ROWS = 2 * 1_048_576;
/** Deflate expands at most about a thousand times, so this bounds what one step can allocate. */
const STEP_BYTES = 8 * 1024;

/** A workbook's XML, by path. */
export type WorkbookParts = Map<string, Buffer>;

/** Sizes in a zip's directory can lie, so the real ones are counted first, keeping nothing. */
export function unpackWorkbook(bytes: Uint8Array): WorkbookParts {
  let unpackedBytes = 0;
  inflateParts(bytes, (_name, chunk) => {
    unpackedBytes += chunk.length;
    if (unpackedBytes <= MAX_UNPACKED_BYTES) return;
    throw new PlanError(
      `The workbook unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MB (the limit for a plan file is ` +
        `${MAX_PLAN_BYTES / 2 ** 20} MB, twice that unpacked). Save the plan's sheet as CSV.`,
    );
  });
  const chunks = new Map<string, Uint8Array[]>();
  inflateParts(bytes, (name, chunk) => {
    if (!chunks.has(name)) chunks.set(name, []);
    chunks.get(name)?.push(chunk);
  });
  if (!chunks.has("xl/workbook.xml")) {
    throw new PlanError("The file is a zip archive but not an xlsx workbook. Save the plan as xlsx or CSV.");
  }
  const parts = new Map([...chunks].map(([name, pieces]) => [name, Buffer.concat(pieces.splice(0))]));
  for (const [name, part] of parts) requirePlainXml(name, part.toString("latin1"));
  requireCompactSheets([...parts.values()]);
  return parts;
}

function inflateParts(bytes: Uint8Array, onChunk: (name: string, chunk: Uint8Array) => void): void {
  let parts = 0;
  let failure: unknown;
  const archive = new Unzip((file) => {
    if (++parts > MAX_PARTS) {
      throw new PlanError(
        `The workbook has more than ${formatCount(MAX_PARTS)} parts. Save the plan's sheet as CSV.`,
      );
    }
    if (!/^xl\/.*\.xml(\.rels)?$/.test(file.name)) return;
    file.ondata = (error, chunk) => {
      // fflate hands an error thrown here back to this same callback; the first one is the cause.
      if (error) throw failure ??= error;
      onChunk(file.name, chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let offset = 0; offset < bytes.length; offset += STEP_BYTES) {
    archive.push(bytes.subarray(offset, offset + STEP_BYTES), offset + STEP_BYTES >= bytes.length);
  }
}

/** The reader fills in every cell up to the last one used, so one far-off value could cost gigabytes. */
function requireCompactSheets(parts: Buffer[]): void {
  let allRows = 0;
  let allCells = 0;
  for (const part of parts) {
    let rows = 0;
    let filledRows = 0;
    let lastFilledRow = 0;
    let filledColumns = 0;
    let rowTags = 0;
    for (const [tag, name] of part.toString("latin1").matchAll(/<(?:[^\s<>:]+:)?(c|row)[\s/>][^<]*/g)) {
      if (name === "row") rows = Math.max(rows, ++rowTags);
      for (const [, address] of tag.matchAll(/[\s:"']r\s*=\s*["']([^"']*)/g)) {
        const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
        if (!digits) throw new Error("A cell has no valid address.");
        rows = Math.max(rows, Number(digits));
        if (name === "row" || /^[^>]*\/>\s*$/.test(tag)) continue;
        if (rows > lastFilledRow) requireFewEnoughLines(++filledRows);
        lastFilledRow = rows;
        filledColumns = Math.max(filledColumns, columnNumber(letters));
      }
    }
    allRows += rows;
    allCells += lastFilledRow * filledColumns;
    if (allRows > MAX_ROWS || allCells > MAX_CELLS) {
      throw new PlanError(
        `The workbook is too large to read: a sheet reaches row ${formatCount(rows)} and column ` +
          `${formatCount(filledColumns)}. Delete the cells outside the plan, or save its sheet as CSV.`,
      );
    }
  }
}

export function columnNumber(letters: string): number {
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return column;
}

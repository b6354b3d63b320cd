import { formatCount, PlanError } from "../plan_error.ts";

/** A cell holds at most 32,767 characters. */
const MAX_PIECE_BYTES = 256 * 1024;
const MAX_DEPTH = 64;
/** Four for each cell of a sheet with the most places. Styles and the like cost more apiece, and are few. */
const MAX_ELEMENTS = { cells: 10_000_000, other: 500_000 };

const MARKUP =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<(?![!?])[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,500}>/y;

/** Refuses a workbook's part that would cost the reader time or memory out of all proportion to a plan. */
export function requirePlainXml(path: string, xml: string): void {
  const maxElements =
    MAX_ELEMENTS[/\/(worksheets\/|sharedStrings|calcChain|pivotCache\/)/.test(path) ? "cells" : "other"];
  let depth = 0;
  let elements = 0;
  for (let at = 0; at < xml.length;) {
    const start = MARKUP.lastIndex = xml.indexOf("<", at);
    const end = start >= 0 && MARKUP.test(xml) ? MARKUP.lastIndex : xml.length;
    if (end - at > MAX_PIECE_BYTES) throw tooMuch(`a text or tag of more than ${MAX_PIECE_BYTES / 1024} KB`);
    at = end;
    const kind = xml[start + 1];
    if (start < 0 || kind === "!" || kind === "?") continue;
    if (kind === "/") depth--;
    else if (++elements > maxElements) {
      throw tooMuch(`more than ${formatCount(maxElements)} elements in one part`);
    } else if (xml[end - 2] !== "/" && ++depth > MAX_DEPTH) {
      throw tooMuch(`XML more than ${MAX_DEPTH} levels deep`);
    }
  }
}

function tooMuch(what: string): PlanError {
  return new PlanError(`The workbook is too large to read: it has ${what}. Save the plan's sheet as CSV.`);
}

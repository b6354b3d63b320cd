import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { FileError } from "../file_error.ts";

/** A cell holds at most 32,767 characters. */
const MAX_PIECE_BYTES = 256 * 1024;
const MAX_DEPTH = 64;
/** Four for each cell of a sheet with the most lines. Styles and the like cost more apiece, and are few. */
const MAX_ELEMENTS = { cells: 10_000_000, other: 500_000 };

const MARKUP =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<(?![!?])[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,500}>/y;

/** Refuses a workbook's part that would cost the reader time or memory out of all proportion to a table. */
export function requirePlainXml(path: string, xml: string): void {
  const maxElements =
    MAX_ELEMENTS[/\/(worksheets\/|sharedStrings|calcChain|pivotCache\/)/.test(path) ? "cells" : "other"];
  let depth = 0;
  let elements = 0;
  for (let at = 0; at < xml.length;) {
    const start = MARKUP.lastIndex = xml.indexOf("<", at);
    const end = start >= 0 && MARKUP.test(xml) ? MARKUP.lastIndex : xml.length;
    if (end - at > MAX_PIECE_BYTES) {
      throw tooMuch(
        msg("The workbook is too large to read: it has a text or tag of more than {max} KB.", {
          max: MAX_PIECE_BYTES / 1024,
        }),
      );
    }
    at = end;
    const kind = xml[start + 1];
    if (start < 0 || kind === "!" || kind === "?") continue;
    if (kind === "/") depth--;
    else if (++elements > maxElements) {
      throw tooMuch(
        msg("The workbook is too large to read: it has more than {max, number} elements in one part.", {
          max: maxElements,
        }),
      );
    } else if (xml[end - 2] !== "/" && ++depth > MAX_DEPTH) {
      throw tooMuch(
        msg("The workbook is too large to read: it has XML more than {max} levels deep.", { max: MAX_DEPTH }),
      );
    }
  }
}

function tooMuch(reason: Message): FileError {
  return new FileError(sentences(reason, msg("Save the sheet as CSV.")));
}

import { msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { dropZeroFraction } from "@/lib/venues/import/cell_values.ts";
import type { BookingColumn } from "./column_names.ts";
import { ROUNDED_NUMBER } from "./people.ts";
import type { Entry } from "./records.ts";

const MAX_BARCODE_LENGTH = 500;
/** A spreadsheet keeps 15 digits of a number, and writes zeros for the rest. */
const CUT_SHORT = /^[1-9]\d{14}0+$/;

/** An order's number or a barcode, which a spreadsheet may have taken for a quantity. Throws FileError. */
export function readCode(
  entry: Entry<BookingColumn>,
  column: "order" | "barcode",
  isCutShort = false,
): string {
  const cell = column === "order" ? entry.text(column) : entry.cell(column);
  if (ROUNDED_NUMBER.test(cell) || (isCutShort && CUT_SHORT.test(cell))) {
    throw new FileError(msg(
      "{where}: a spreadsheet has rounded the {column, select, order {order number} other {barcode}} to {cell}, and its last digits are lost. " +
        "Export the file again, and import it without saving it in a spreadsheet.",
      { where: entry.where, column, cell: quote(cell) },
    ));
  }
  return /^[1-9]\d{0,2}([,.\s]\d{3})+$/.test(cell) && (column === "order" || cell.length > 7)
    ? cell.replace(/\D/g, "")
    : dropZeroFraction(cell);
}

export class Barcodes {
  readonly #isCutShort: boolean;

  constructor(entries: Entry<BookingColumn>[], private readonly reading: Reading) {
    const numbers = entries.filter((entry) => /^\d+$/.test(entry.cell("barcode")));
    const codes = numbers.map((entry) => entry.cell("barcode"));
    const long = codes.filter((code) => code.length > 15);
    // One in ten honest codes of 16 digits ends in a zero.
    this.#isCutShort = long.every((code) => CUT_SHORT.test(code)) &&
      long.reduce((zeros, code) => zeros + code.length - 15, 0) >= 3;
    const longest = codes.reduce((most, code) => Math.max(most, code.length), 0);
    if (longest < 8 || codes.some((code) => code.startsWith("0"))) return;
    for (const entry of numbers.filter((_, index) => codes[index].length < longest)) {
      reading.warnings.add(
        msg(
          "These barcodes are shorter than the others. If a spreadsheet has dropped their leading zeros, export the file again",
        ),
        entry.cite(entry.cell("barcode")),
      );
    }
  }

  /** For a line's tickets in turn. There may be fewer. */
  of(entry: Entry<BookingColumn>, count: number): string[] {
    const listed = count > 1 ? entry.cell("barcode").split(/[\s,;|]+/) : [];
    const codes = listed.length === count
      ? listed
      : [readCode(entry, "barcode", this.#isCutShort)].filter(Boolean);
    if (codes.some((code) => code.length > MAX_BARCODE_LENGTH || code.includes("\n"))) {
      throw new FileError(
        msg("{where}: {cell} is too long for a barcode, or is more than one.", {
          where: entry.where,
          cell: quote(entry.cell("barcode")),
        }),
      );
    }
    if (codes.length > 0 && codes.length < count) {
      this.reading.warnings.add(
        msg("These lines have one barcode for several tickets. It admits the first; find the others by name"),
        entry.where,
      );
    }
    return codes;
  }
}

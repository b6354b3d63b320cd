import { type Options, stringify } from "csv-stringify/sync";
import type { Paged } from "@/lib/platform/paging.ts";

/** Text is kept from being read as a formula. A number, or a decimal such as "-25.00", stays a number. */
export type Cell = string | number | { decimal: string };

export interface Dialect {
  separator: string;
  decimalMark: string;
}

/** Each column's heading, and how to fill it. */
export type Columns<Item> = Record<string, (item: Item) => Cell>;

export const STANDARD_CSV: Dialect = { separator: ",", decimalMark: "." };

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = "\uFEFF";
/** A formula, also in full-width signs; or an order reference such as 12E-345, which would become a number. */
const NOT_READ_AS_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]|^\d+E-\d+$/;

/** Where the decimal mark is a comma, Excel expects semicolons between the columns. */
export function dialectOf(locale: string): Dialect {
  const mark = new Intl.NumberFormat(locale).formatToParts(0.5).find((part) => part.type === "decimal");
  return mark?.value === "," ? { separator: ";", decimalMark: "," } : STANDARD_CSV;
}

/**
 * Reads a page only when the last has been taken, and holds no connection between them. The first is read
 * at once, so that a failure is an error and not an empty file.
 */
export async function csvStream<Item>(
  columns: Columns<Item>,
  readPage: (after: string | null) => Promise<Paged<Item>>,
  dialect: Dialect,
): Promise<ReadableStream<Uint8Array>> {
  const fillers = Object.values(columns);
  const options = optionsFor(dialect);
  const encoder = new TextEncoder();
  async function* chunks(page: Paged<Item>): AsyncGenerator<Uint8Array> {
    yield encoder.encode(BYTE_ORDER_MARK + stringify([Object.keys(columns)], options));
    for (; page.items.length > 0; page = await readPage(page.next)) {
      yield encoder.encode(stringify(page.items.map((item) => fillers.map((fill) => fill(item))), options));
      if (page.next === null) return;
    }
  }
  return ReadableStream.from(chunks(await readPage(null)));
}

function optionsFor({ separator, decimalMark }: Dialect): Options {
  return {
    delimiter: separator,
    record_delimiter: "\r\n",
    quote_record_delimiter: true,
    cast: {
      number: (value) => String(value).replace(".", decimalMark),
      object: ({ decimal }) => String(decimal).replace(".", decimalMark),
      // The library's escape_formulas misses a formula behind spaces, and takes "-25.00" for one.
      string(text) {
        const value = NOT_READ_AS_TEXT.test(text) ? `'${text}` : text;
        // Every separator is quoted, so that no text splits when the file is opened in another dialect.
        return /[,;\t]/.test(value) ? { value, quoted: true } : value;
      },
    },
  };
}

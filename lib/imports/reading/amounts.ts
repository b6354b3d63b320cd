import { type Message, msg } from "@/lib/i18n/message.ts";
import { MAX_INTEGER } from "@/lib/platform/input.ts";
import { currencyExponent } from "@/lib/platform/money.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { keyOf, keysOf } from "@/lib/tables/vocabulary.ts";
import { type DecimalMark, decimalMarkOf, plainNumber } from "@/lib/venues/import/cell_values.ts";

const FREE = keysOf(
  "free comp complimentary nil gratis frei freikarte kostenlos gratuit gratuito omaggio ilmainen zdarma бесплатно 無料 免费 무료",
);
const AMOUNT =
  /^([-(]?)\s*([^\d\s(-]{0,4}?)\s*(-?)([.,]?\d[\d.,]*(?:e[-+]?\d+)?)(?:[-–—]{1,2})?\s*([^\d\s)]{0,6})\)?$/iu;
const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));

interface Written {
  figure: string;
  unit: string;
  isNegative: boolean;
}

function split(cell: string): Written | undefined {
  const text = plainNumber(cell).replace(/^(\p{L}{1,3})\.\s*(?=\d)/u, "$1 ");
  const [, minus, before, inner, figure, after] = (text.length < 40 && AMOUNT.exec(text)) || [];
  if (!figure) return undefined;
  // "25,-" is a round sum, and "25.00-" a credit.
  const isNegative = Boolean(minus || inner) || /\d-$/.test(text);
  return { figure: figure.replace(/[.,]$/, ""), unit: before || after, isNegative };
}

export function isAmount(cell: string): boolean {
  return split(cell) !== undefined || FREE.has(keyOf(cell));
}

/** Reads the amounts of one file, which all have the same decimal sign. */
export class Amounts {
  readonly #digits: number;
  readonly #mark: DecimalMark;
  readonly #sign: string;

  constructor(
    cells: string[],
    private readonly currency: string,
    private readonly reading: Reading,
    { isWorkbook, areMinorUnits }: { isWorkbook: boolean; areMinorUnits: boolean },
  ) {
    this.#digits = areMinorUnits ? 0 : currencyExponent(currency);
    this.#sign = (0).toLocaleString("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" });
    const figures = [...new Set(cells)].flatMap((cell) => split(cell)?.figure ?? []);
    const proven = new Set(figures.map(decimalMarkOf).filter((mark) => mark !== undefined));
    const doubtful = figures.find((figure) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(figure));
    // Where a currency has no decimals, a mark before three digits can only group thousands.
    const grouping = doubtful?.includes(",") ? "." : ",";
    this.#mark = doubtful === undefined ? "." : reading.decide({
        option: "decimal",
        text: msg("In an amount such as {cell}, which is the decimal sign?", { cell: quote(doubtful) }),
        choices: [
          { value: "point", label: msg("The point, as in 1,250.50") },
          { value: "comma", label: msg("The comma, as in 1.250,50") },
        ],
        value: (proven.size === 1 && this.#digits > 0
            ? [...proven][0]
            : isWorkbook && this.#digits > 0
            ? "."
            : grouping) === "."
          ? "point"
          : "comma",
        open: proven.size !== 1 && this.#digits > 0,
      }) === "point"
      ? "."
      : ",";
  }

  /** In minor units, or null for an empty cell. Throws FileError. */
  read(cell: string, where: Message): number | null {
    if (cell === "") return null;
    const written = split(cell);
    if (!written && (FREE.has(keyOf(cell)) || /^\p{Sc}? ?[-–—] ?\p{Sc}?$/u.test(cell))) return 0;
    const values = { where, cell: quote(cell) };
    const exact = written ? this.#valueOf(written.figure) * 10 ** this.#digits : NaN;
    const amount = Math.round(exact);
    if (!(amount <= MAX_INTEGER) || written!.unit === "%") {
      throw new FileError(msg("{where}: {cell} is not an amount. Write one such as 25.00.", values));
    }
    if (written!.isNegative && amount > 0) {
      throw new FileError(
        msg(
          "{where}: the amount {cell} is negative. If it is a refund, remove the line and the ticket that it refunds.",
          values,
        ),
      );
    }
    if (Math.abs(exact - amount) > 0.001) {
      this.reading.warnings.add(msg("These amounts were rounded"), msg("{cell} at {where}", values));
    }
    this.checkUnit(written!.unit, where);
    return amount;
  }

  checkUnit(unit: string, where: Message): void {
    const sign = /\p{Sc}/u.exec(unit)?.[0].normalize("NFKC");
    const code = unit.toUpperCase();
    if (
      sign ? this.#sign.normalize("NFKC").includes(sign) : !CURRENCIES.has(code) || code === this.currency
    ) return;
    this.reading.warnings.add(
      msg("These amounts seem to be in another currency, and were taken as {currency} without converting", {
        currency: this.currency,
      }),
      msg("{cell} at {where}", { cell: quote(unit), where }),
    );
  }

  #valueOf(figure: string): number {
    const mark = decimalMarkOf(figure) ??
      (/([.,])\d{3}\1/.exec(figure)?.[1] === this.#mark ? (this.#mark === "." ? "," : ".") : this.#mark);
    const [whole, fraction = "0", extra] = figure.split(mark);
    const isGrouped = /^(\d*(e[-+]?\d+)?|\d{1,3}([.,]\d\d\d?)*[.,]\d{3})$/i.test(whole);
    if (extra !== undefined || !isGrouped) return NaN;
    return Number(/e/i.test(whole) ? whole : `${whole.replace(/[.,]/g, "")}.${fraction}`);
  }
}

import { type Message, msg } from "@/lib/i18n/message.ts";
import { foldName } from "@/lib/tables/vocabulary.ts";
import type { Column } from "./columns.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";

const YES = new Set(
  foldName(
    "1 y yes t true x ✓ ✔ ♿ ○ on wheelchair k kylla tosi j ja sant wahr oui vrai si verdadero sim tak ano igen да так evet ya نعم 是 はい 有 예",
  ).split(" "),
);
const NO = new Set(
  foldName(
    ",0,-,n,no,f,false,off,e,ei,epatosi,nej,falskt,nein,falsch,non,faux,falso,nao,nee,nei,nie,ne,nem," +
      "нет,ні,hayır,tidak,لا,否,いいえ,無,아니오",
  ).split(","),
);
const GROUP_SPACES = /(?<=\d)[\s'’](?=\d{3}(?!\d))/g;

/** Plain digits and signs, without the spaces or apostrophes that group thousands. */
export function plainNumber(cell: string): string {
  return westernDigits(cell.normalize("NFKC")).replace(GROUP_SPACES, "").replace("−", "-").replace(/^\+/, "");
}

/** Programs that keep every number as a fraction write seat 12 as "12.0". */
export function dropZeroFraction(cell: string): string {
  return /^(\d+)[.,]00?$/.exec(cell)?.[1] ?? cell;
}

/** Arabic and Persian digits. */
export function westernDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

export function isYesOrNo(cell: string): boolean {
  const word = cell && foldName(dropZeroFraction(cell));
  return YES.has(word) || NO.has(word);
}

/** Undefined for any other word. */
export function yesOrNo(cell: string): boolean | undefined {
  return isYesOrNo(cell) ? YES.has(foldName(dropZeroFraction(cell))) : undefined;
}

export function readYesNo(cell: string, where: Message): boolean {
  const word = foldName(dropZeroFraction(cell));
  if (YES.has(word) || NO.has(word)) return YES.has(word);
  throw new FileError(
    msg('{where}: accessible is {cell}. Write "yes" or "no", or leave it empty.', {
      where,
      cell: quote(cell),
    }),
  );
}

/** A whole number has no decimals, so a mark before three digits can only group thousands. */
export function readWholeNumber(cell: string, column: Column, where: Message): number {
  const text = dropZeroFraction(plainNumber(cell));
  if (/^\d(\.\d+)?e\+?0?\d$/i.test(text) && Number.isInteger(Number(text))) return Number(text);
  if (/^(\d{1,15}|[1-9]\d{0,2}([.,]\d{3}){1,4})$/.test(text)) return Number(text.replace(/[.,]/g, ""));
  throw new FileError(
    cell
      ? msg("{where}: {column} is {cell}. Write a whole number of at most 15 digits, such as 12.", {
        where,
        column,
        cell: quote(cell),
      })
      : msg("{where}: {column} is empty. Write a whole number of at most 15 digits, such as 12.", {
        where,
        column,
      }),
  );
}

export type DecimalMark = "." | ",";

/** The decimal mark that this number proves its file to use. "1,234" proves nothing. */
export function decimalMarkOf(cell: string): DecimalMark | undefined {
  const text = plainNumber(cell);
  if (/^-?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(text)) return undefined;
  return /([.,])\d+(e[-+]?\d+)?$/i.exec(text)?.[1] as DecimalMark | undefined;
}

export function readCoordinate(
  cell: string,
  fileMark: DecimalMark | undefined,
  column: Column,
  where: Message,
): number {
  const mark = decimalMarkOf(cell) ?? fileMark;
  if (!mark && /^-?\d+,\d{3}$/.test(plainNumber(cell))) {
    throw new FileError(
      msg("{where}: {column} is {cell}, which could be {fraction} or {whole}. Write the one that you mean.", {
        where,
        column,
        cell: quote(cell),
        fraction: cell.replace(",", "."),
        whole: cell.replace(",", ""),
      }),
    );
  }
  const text = plainNumber(cell)
    .replace(mark === "," ? /\.(?=\d{3}(?!\d))/g : /,(?=\d{3}(?!\d))/g, "").replace(",", ".");
  const value = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (Number.isFinite(value)) return value;
  throw new FileError(
    cell
      ? msg("{where}: {column} is {cell}. Write a number, such as 12.5.", {
        where,
        column,
        cell: quote(cell),
      })
      : msg("{where}: {column} is empty. Write a number, such as 12.5.", { where, column }),
  );
}

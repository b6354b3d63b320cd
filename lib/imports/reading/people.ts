import { msg } from "@/lib/i18n/message.ts";
import { phoneSchema } from "@/lib/orders/phone.ts";
import { isDeliverable, normalizeAddress } from "@/lib/platform/email_address.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { dropZeroFraction } from "@/lib/venues/import/cell_values.ts";
import { type Draft, most } from "./choose_columns.ts";
import type { PersonColumn } from "./column_names.ts";
import type { Entry } from "./records.ts";

/** What a spreadsheet makes of a long number. Its last digits are gone. */
export const ROUNDED_NUMBER = /^\d([.,]\d+)?E\+\d\d?$|^\d[.,]\d+E\d\d?$/i;
const FAMILY_NAME_FIRST = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]+$/u;

/** Beside a first name alone, "Name" is the surname, and beside a surname alone "Nombre" is the first name. */
export function fullName(name: string, first: string, last: string): string {
  const words = name.split(/[\s,]+/);
  const lacks = (part: string): boolean =>
    part !== "" && !part.split(" ").every((word) => words.includes(word));
  if (name && (first && last || !lacks(first || last))) return name;
  const [given, family] = [first || name, last || (first && name)];
  const whole = FAMILY_NAME_FIRST.test(given + family) ? family + given : `${given} ${family}`.trim();
  return whole.slice(0, MAX_NAME_LENGTH).toWellFormed();
}

/** A bad address or number costs nobody their ticket: it is left out, with a warning. */
export function readEmail(cell: string, entry: Pick<Entry<string>, "cite">, reading: Reading): string {
  if (cell === "") return "";
  const [first, ...others] = cell.slice(0, 1_000).replace(/mailto:/gi, "").split(/[\s<>;,]+/).filter((word) =>
    word.includes("@")
  );
  const isWhole = others.length > 0 || /[<:]/.test(cell) || first === cell.replace(/[;,]$/, "");
  const address = first && isWhole ? normalizeAddress(first) : "";
  if (!isDeliverable(address) || address.length > MAX_NAME_LENGTH) {
    reading.warnings.add(msg("These are not email addresses, and were left out"), entry.cite(cell));
    return "";
  }
  if (others.length > 0) {
    reading.warnings.add(msg("Only the first of these addresses was kept"), entry.cite(cell));
  }
  return address;
}

export function readPhone(cell: string, entry: Pick<Entry<string>, "cite">, reading: Reading): string {
  if (cell === "") return "";
  const phone = dropZeroFraction(cell);
  if (ROUNDED_NUMBER.test(phone)) {
    reading.warnings.add(
      msg("A spreadsheet has rounded these phone numbers, so they were left out"),
      entry.cite(cell),
    );
  } else if (phoneSchema.safeParse(phone).success) return phone;
  else reading.warnings.add(msg("These are not phone numbers, and were left out"), entry.cite(cell));
  return "";
}

export function areAddresses(cells: string[]): boolean {
  return most(cells, (cell) => /\S@\S+\.\S/.test(cell.slice(0, 300)));
}

/** Proposes a name and a phone number by their looks, for a table that has no known heading for a person. */
export function suspectPerson<Column extends string>(draft: Draft<Column | PersonColumn>): void {
  if (draft.has("name", "first_name", "last_name")) return;
  draft.suspect(
    "name",
    (cells) =>
      most(cells, (cell) => /^\p{L}[\p{L}'’.-]*,?( [\p{L}'’.-]+){1,3}$/u.test(cell)) &&
      new Set(cells).size > cells.length / 4,
  );
  if (!draft.table.header) {
    draft.suspect("phone", (cells) => most(cells, (cell) => /^[+0(][\d ()/-]{7,20}$/.test(cell)));
  }
}

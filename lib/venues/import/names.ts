import { msg, type Value } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";

export const MAX_NAME_CHARACTERS = 200;

const NAME_KINDS = {
  name: msg("the name"),
  section: msg("the section"),
  section_name: msg("the section name"),
  area_name: msg("the area name"),
  row: msg("the row"),
  seat_number: msg("the seat number"),
  category: msg("the category"),
};

export type NameKind = keyof typeof NAME_KINDS;

const PLAIN_NAME = /^[!-~]+(?: [!-~]+)*$/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/** PostgreSQL cannot store NUL or half a surrogate pair, and no ticket can print the others. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffd]/u;

/** One spelling for names that look alike: composed accents, single spaces, nothing invisible. */
export function cleanName(raw: string, kind: NameKind, where: Value): string {
  if (raw.length <= MAX_NAME_CHARACTERS && PLAIN_NAME.test(raw)) return raw;
  const name = raw.slice(0, MAX_NAME_CHARACTERS * 20).replace(INVISIBLE, "").replace(/\s+/g, " ").trim()
    .normalize("NFC");
  if (raw.length > MAX_NAME_CHARACTERS * 20 || [...name].length > MAX_NAME_CHARACTERS) {
    throw new FileError(
      msg("{where}: {what} {name} is longer than {max} characters. Shorten it.", {
        where,
        what: NAME_KINDS[kind],
        name: quote(name),
        max: MAX_NAME_CHARACTERS,
      }),
    );
  }
  const unprintable = UNPRINTABLE.exec(name)?.[0];
  if (unprintable) {
    const code = unprintable.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    throw new FileError(
      msg("{where}: {what} {name} holds a control or damaged character (U+{code}). Type it again.", {
        where,
        what: NAME_KINDS[kind],
        name: quote(name),
        code,
      }),
    );
  }
  return name;
}

export function requireName(raw: string, kind: NameKind, where: Value): string {
  const name = cleanName(raw, kind, where);
  if (name === "") {
    throw new FileError(msg("{where}: {what} is empty. Fill it in.", { where, what: NAME_KINDS[kind] }));
  }
  return name;
}

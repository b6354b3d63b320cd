import { PlanError, quote } from "./plan_error.ts";

export const MAX_NAME_CHARACTERS = 200;

const PLAIN_NAME = /^[!-~]+(?: [!-~]+)*$/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/** PostgreSQL cannot store NUL or half a surrogate pair, and no ticket can print the others. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffd]/u;

/** One spelling for names that look alike: composed accents, single spaces, nothing invisible. */
export function cleanName(raw: string, what: string, where: string): string {
  if (raw.length <= MAX_NAME_CHARACTERS && PLAIN_NAME.test(raw)) return raw;
  const name = raw.slice(0, MAX_NAME_CHARACTERS * 20).replace(INVISIBLE, "").replace(/\s+/g, " ").trim()
    .normalize("NFC");
  if (raw.length > MAX_NAME_CHARACTERS * 20 || [...name].length > MAX_NAME_CHARACTERS) {
    throw new PlanError(
      `${where}: the ${what} ${quote(name)} is longer than ${MAX_NAME_CHARACTERS} characters. Shorten it.`,
    );
  }
  const unprintable = UNPRINTABLE.exec(name)?.[0];
  if (unprintable) {
    const code = unprintable.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    throw new PlanError(
      `${where}: the ${what} ${quote(name)} holds a control or damaged character (U+${code}). Type it again.`,
    );
  }
  return name;
}

export function requireName(raw: string, what: string, where: string): string {
  const name = cleanName(raw, what, where);
  if (name === "") throw new PlanError(`${where}: the ${what} is empty. Fill it in.`);
  return name;
}

import { fileURLToPath } from "node:url";
import { Catalogues, DEFAULT_LANGUAGE } from "./catalogues.ts";
import type { Translator } from "./translator.ts";

export { DEFAULT_LANGUAGE };

export const catalogues = new Catalogues(fileURLToPath(new URL("../../locales", import.meta.url)));

/** The nearest language that there is a catalogue for. */
export function knownLanguage(wanted: string): string {
  return catalogues.nearest(wanted) ?? DEFAULT_LANGUAGE;
}

export function translatorFor({ LOCALE }: { LOCALE: string }, wanted = DEFAULT_LANGUAGE): Translator {
  return catalogues.translator(knownLanguage(wanted), LOCALE);
}

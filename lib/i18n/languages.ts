import { compileMessage } from "@lingui/message-utils/compileMessage";
import { createTranslator, type Translator } from "./translator.ts";

export const DEFAULT_LANGUAGE = "en";

const translators = new Map<string, Translator>();

/** The nearest language that there is a catalogue for. */
export function knownLanguage(_wanted: string): string {
  return DEFAULT_LANGUAGE;
}

export function translatorFor({ LOCALE }: { LOCALE: string }, wanted = DEFAULT_LANGUAGE): Translator {
  const language = knownLanguage(wanted);
  const key = `${language} ${LOCALE}`;
  if (!translators.has(key)) translators.set(key, createTranslator(language, LOCALE, compileMessage));
  return translators.get(key)!;
}

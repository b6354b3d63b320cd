import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import type { Translator } from "./translator.ts";

/** What an island needs to speak the page's language, as plain JSON. */
export interface IslandWords {
  language: string;
  locale: string;
  messages: Record<string, CompiledMessage>;
}

/** The messages that one island uses, by the name of its file. */
export function islandWords({ language, locale }: Translator, _island: string): IslandWords {
  return { language, locale, messages: {} };
}

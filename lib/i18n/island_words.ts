import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import { catalogues } from "./languages.ts";
import type { Translator } from "./translator.ts";

/** What an island needs to speak the page's language, as plain JSON. */
export interface IslandWords {
  language: string;
  locale: string;
  messages: Record<string, CompiledMessage>;
}

/** The messages that one island uses, by the name of its file. */
export function islandWords({ language, locale }: Translator, island: string): IslandWords {
  return { language, locale, messages: catalogues.islandMessages(language, island) };
}

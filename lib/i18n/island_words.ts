import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import { shippedCatalogues } from "./languages.ts";
import type { Translator } from "./translator.ts";

/** What an island needs to speak the page's language, as plain JSON. */
export interface IslandWords {
  language: string;
  locale: string;
  messages: Record<string, CompiledMessage>;
}

const known = new WeakMap<Translator, Record<string, IslandWords>>();

/** The messages that one island uses, by the name of its file. */
export function islandWords(t: Translator, island: string): IslandWords {
  const { language, locale } = t;
  const islands = known.get(t) ?? {};
  known.set(t, islands);
  return islands[island] ??= { language, locale, messages: shippedCatalogues.islandMessages(t, island) };
}

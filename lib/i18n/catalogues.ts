import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import { compileEnglish } from "./english.ts";
import { islandsOf, readEntries, translationOf } from "./po_file.ts";
import { compilePseudo, PSEUDO_LANGUAGE, PSEUDO_LOCALE } from "./pseudo.ts";
import { parseTranslation } from "./syntax.ts";
import { createTranslator, type Translator } from "./translator.ts";

export const DEFAULT_LANGUAGE = "en";

type Catalogue = Map<string, CompiledMessage>;

/** The languages of a folder of .po files. Each is read and compiled when it is first needed. */
export class Catalogues {
  /** By their tags in lower case. */
  readonly #languages = new Map<string, string>();
  readonly #catalogues = new Map<string, Catalogue>([[DEFAULT_LANGUAGE, new Map()]]);
  readonly #translators = new Map<string, Translator>();
  readonly #islandMessages = new Map<string, Record<string, CompiledMessage>>();
  #source: { id: string; islands: string[] }[] | undefined;

  constructor(private readonly folder: string) {
    const files = readdirSync(folder).filter((name) => name.endsWith(".po")).sort();
    for (const tag of files.map((name) => name.slice(0, -3))) this.#languages.set(tag.toLowerCase(), tag);
  }

  /** "de-AT" finds de-AT, then de, then any other German. Nothing but its own tag finds the pseudo-language. */
  nearest(wanted: string): string | undefined {
    const tag = wanted.toLowerCase();
    if (tag === PSEUDO_LANGUAGE.toLowerCase()) return PSEUDO_LANGUAGE;
    const parts = tag.split(/[-_]/, 3);
    for (let length = parts.length; length > 0; length--) {
      const found = this.#languages.get(parts.slice(0, length).join("-"));
      if (found) return found;
    }
    for (const [known, language] of this.#languages) if (known.startsWith(`${parts[0]}-`)) return language;
  }

  /** `language` is one that `nearest` gave, and `venueLocale` the setting. */
  translator(language: string, venueLocale: string): Translator {
    const key = `${language} ${venueLocale}`;
    let t = this.#translators.get(key);
    if (!t) {
      const catalogue = this.#catalogue(language);
      const locale = localeOf(language, venueLocale);
      t = createTranslator({ language, locale }, (id) => catalogue.get(id) ?? compileEnglish(id));
      this.#translators.set(key, t);
    }
    return t;
  }

  /** What one island uses, less the messages that read exactly as their ids. */
  islandMessages(language: string, island: string): Record<string, CompiledMessage> {
    const key = `${language} ${island}`;
    let messages = this.#islandMessages.get(key);
    if (!messages) {
      const catalogue = this.#catalogue(language);
      messages = Object.fromEntries(
        this.#sourceMessages().filter(({ islands }) => islands.includes(island))
          .map(({ id }) => [id, catalogue.get(id) ?? compileEnglish(id)] as const)
          .filter(([id, tokens]) => tokens.length > 1 || tokens[0] !== id),
      );
      this.#islandMessages.set(key, messages);
    }
    return messages;
  }

  #sourceMessages(): { id: string; islands: string[] }[] {
    return this.#source ??= readEntries(join(this.folder, `${DEFAULT_LANGUAGE}.po`))
      .map((entry) => ({ id: entry.msgid, islands: islandsOf(entry) }));
  }

  #catalogue(language: string): Catalogue {
    let catalogue = this.#catalogues.get(language);
    if (!catalogue) {
      catalogue = language === PSEUDO_LANGUAGE
        ? new Map(this.#sourceMessages().map(({ id }) => [id, compilePseudo(id)]))
        : compileFile(join(this.folder, `${language}.po`));
      this.#catalogues.set(language, catalogue);
    }
    return catalogue;
  }
}

function compileFile(path: string): Catalogue {
  return new Map(
    readEntries(path).flatMap((entry) => {
      const translation = translationOf(entry);
      try {
        return translation ? [[entry.msgid, parseTranslation(entry.msgid, translation)] as const] : [];
      } catch {
        // English serves better than a sentence without its amount or its link. `deno task words --check` reports it.
        return [];
      }
    }),
  );
}

/** The venue's way of writing dates suits its own language, and English, which stands in for any other. */
function localeOf(language: string, venueLocale: string): string {
  if (language === PSEUDO_LANGUAGE) return PSEUDO_LOCALE;
  return language === DEFAULT_LANGUAGE || venueLocale.startsWith(`${language}-`) ? venueLocale : language;
}

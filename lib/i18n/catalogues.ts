import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import { compileEnglish } from "./english.ts";
import { withoutSense } from "./message.ts";
import { isForBuyers, islandsOf, isLanguageTag, readEntries, translationOf } from "./po_file.ts";
import { PSEUDO_LANGUAGES } from "./pseudo.ts";
import { parseTranslation } from "./syntax.ts";
import { createTranslator, type OwnText, type Translator } from "./translator.ts";

export const DEFAULT_LANGUAGE = "en";

/** The part of the staff's messages that a catalogue needs. Not all, so that an upgrade's few new ones do no harm. */
const ENOUGH_FOR_STAFF = 0.95;

type Catalogue = Map<string, CompiledMessage>;

interface SourceMessage {
  id: string;
  islands: string[];
  forBuyers: boolean;
}

/**
 * The languages of some folders of .po files. The first has en.po, and a later one's translations win.
 * Each language is read and compiled when it is first needed.
 */
export class Catalogues {
  /** English first, and without the pseudo-languages. */
  readonly languages: string[];
  readonly #catalogues = new Map<string, Catalogue>();
  readonly #coversStaff = new Map([[DEFAULT_LANGUAGE, true]]);
  #source: SourceMessage[] | undefined;

  constructor(
    readonly folders: string[],
    private readonly onFault: (path: string, reason: string) => void = () => {},
  ) {
    const tags = folders.flatMap((folder) => readdirSync(folder))
      .filter((name) => name.endsWith(".po")).map((name) => name.slice(0, -3)).sort();
    for (const tag of tags.filter((tag) => !isLanguageTag(tag))) {
      onFault(`${tag}.po`, "name it by its language, such as de.po or pt-BR.po");
    }
    this.languages = [...new Set([DEFAULT_LANGUAGE, ...tags.filter(isLanguageTag)])];
  }

  /** "de-AT" finds de-AT, then de, then any other German. Nothing but its own tag finds a pseudo-language. */
  nearest(wanted: string, among = this.languages): string | undefined {
    const tag = wanted.toLowerCase();
    for (const pseudo of PSEUDO_LANGUAGES.keys()) if (tag === pseudo.toLowerCase()) return pseudo;
    const parts = tag.split(/[-_]/, 3);
    for (let length = parts.length; length > 0; length--) {
      const start = parts.slice(0, length).join("-");
      const found = among.find((language) => language.toLowerCase() === start);
      if (found) return found;
    }
    return among.find((language) => language.startsWith(`${parts[0]}-`));
  }

  /** `language` is one that `nearest` gave, and `venueLocale` the setting. */
  translator(language: string, venueLocale: string, own?: OwnText): Translator {
    const catalogue = this.#catalogue(language);
    const locale = localeOf(language, venueLocale);
    return createTranslator({ language, locale }, (id) => catalogue.get(id) ?? compileEnglish(id), own);
  }

  /** Whether the staff's pages can be shown in it. */
  coversStaff(language: string): boolean {
    let covers = this.#coversStaff.get(language);
    if (covers === undefined) {
      const catalogue = this.#catalogue(language);
      const needed = this.#sourceMessages().filter(({ forBuyers }) => !forBuyers);
      covers = needed.filter(({ id }) => catalogue.has(id)).length >= needed.length * ENOUGH_FOR_STAFF;
      this.#coversStaff.set(language, covers);
    }
    return covers;
  }

  /** What one island uses, less the messages that read exactly as their ids. */
  islandMessages(t: Translator, island: string): Record<string, CompiledMessage> {
    return Object.fromEntries(
      this.#sourceMessages().filter(({ islands }) => islands.includes(island))
        .map(({ id }) => [id, t.wording(id) ?? [id]] as const)
        .filter(([id, tokens]) => tokens.length > 1 || tokens[0] !== withoutSense(id)),
    );
  }

  #sourceMessages(): SourceMessage[] {
    return this.#source ??= readEntries(join(this.folders[0], `${DEFAULT_LANGUAGE}.po`))
      .map((entry) => ({ id: entry.msgid, islands: islandsOf(entry), forBuyers: isForBuyers(entry) }));
  }

  #catalogue(language: string): Catalogue {
    let catalogue = this.#catalogues.get(language);
    if (!catalogue) {
      const pseudo = PSEUDO_LANGUAGES.get(language);
      const folders = this.folders.slice(language === DEFAULT_LANGUAGE ? 1 : 0);
      catalogue = new Map(
        pseudo
          ? this.#sourceMessages().map(({ id }) => [id, pseudo.compile(id)])
          : folders.map((folder) => join(folder, `${language}.po`)).filter((path) => existsSync(path))
            .flatMap((path) => this.#compileFile(path)),
      );
      this.#catalogues.set(language, catalogue);
    }
    return catalogue;
  }

  /** Faulty ones are left out: English serves better than a sentence without its amount or its link. */
  #compileFile(path: string): [string, CompiledMessage][] {
    const unlessFaulty = <T>(what: string, work: () => T[]): T[] => {
      try {
        return work();
      } catch (error) {
        this.onFault(path, `${what}: ${(error as Error).message.split("\n")[0]}`);
        return [];
      }
    };
    return unlessFaulty("the file", () => readEntries(path)).filter(translationOf).flatMap((entry) =>
      unlessFaulty<[string, CompiledMessage]>(
        JSON.stringify(entry.msgid),
        () => [[entry.msgid, parseTranslation(entry.msgid, translationOf(entry))]],
      )
    );
  }
}

/** The venue's way of writing dates suits its own language, and English, which stands in for any other. */
function localeOf(language: string, venueLocale: string): string {
  const isVenues = language === DEFAULT_LANGUAGE || venueLocale.startsWith(`${language}-`);
  return PSEUDO_LANGUAGES.get(language)?.locale ?? (isVenues ? venueLocale : language);
}

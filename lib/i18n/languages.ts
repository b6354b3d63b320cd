import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Follower } from "@/lib/platform/follower.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Catalogues, DEFAULT_LANGUAGE } from "./catalogues.ts";
import type { Translator } from "./translator.ts";

export { DEFAULT_LANGUAGE };

/** The bus's topic for a change to the offered languages or the venue's translations. */
export const LANGUAGES_TOPIC = "languages";

const SHIPPED_FOLDER = fileURLToPath(new URL("../../locales", import.meta.url));

export const shippedCatalogues = new Catalogues([SHIPPED_FOLDER]);

type Needs = Pick<Platform, "config" | "savedSettings" | "log" | "db" | "bus" | "timers">;

/** The languages that the venue offers, and its own words in them. Kept in memory, so that nothing waits for them. */
export class Languages {
  readonly catalogues: Catalogues;
  /** Where the venue may put .po files of its own. */
  readonly ownFolder: string;
  /** The main one first, which is for whoever wants none of them. */
  offered = [DEFAULT_LANGUAGE];
  /** Goes up with every change, for keys of whatever is cached in a language. */
  version = 0;
  #ownTexts = new Map<string, Map<string, string>>();
  readonly #translators = new Map<string, Translator>();
  readonly #plainTranslators = new Map<string, Translator>();
  readonly #follower: Follower;

  constructor(private readonly platform: Needs) {
    this.#follower = new Follower(platform, LANGUAGES_TOPIC, () => this.#load());
    platform.savedSettings.onChange(() => this.#wordAnew());
    this.ownFolder = join(platform.config.DATA_DIR, "locales");
    const warn = (path: string, reason: string): void =>
      platform.log.warn("a translation is left out", { path, reason });
    this.catalogues = existsSync(this.ownFolder)
      ? new Catalogues([SHIPPED_FOLDER, this.ownFolder], warn)
      : shippedCatalogues;
  }

  /** Reads them, and again whenever any process changes them. */
  follow(): Promise<void> {
    return this.#follower.start();
  }

  /** After a change has committed. */
  refresh(): Promise<void> {
    return this.#follower.refresh();
  }

  /** The nearest that is offered, if any is near. */
  find(wanted: string): string | undefined {
    return this.catalogues.nearest(wanted, this.offered);
  }

  /** The nearest that is offered, or else the main one. */
  choose(wanted?: string): string {
    return (wanted && this.find(wanted)) || this.offered[0];
  }

  /** For buyers: in the language that `choose` gives, with the venue's own words in it. */
  translator(wanted?: string): Translator {
    const known = wanted && this.#translators.get(wanted);
    if (known) return known;
    const language = this.choose(wanted);
    const texts = this.#ownTexts.get(language);
    const t = this.#translators.get(language) ??
      this.catalogues.translator(language, this.platform.config.LOCALE, texts && ((text) => texts.get(text)));
    this.#translators.set(language, t);
    return t;
  }

  /** English, unless the language's catalogue has the staff's pages too. Staff see the venue's main text. */
  staffTranslator(language: string): Translator {
    return this.plainTranslator(this.catalogues.coversStaff(language) ? language : DEFAULT_LANGUAGE);
  }

  /** Whatever the venue offers or translates later, this words a thing the same. For numbered documents. */
  plainTranslator(wanted: string): Translator {
    const language = this.catalogues.nearest(wanted) ?? DEFAULT_LANGUAGE;
    const t = this.#plainTranslators.get(language) ??
      this.catalogues.translator(language, this.platform.config.LOCALE);
    this.#plainTranslators.set(language, t);
    return t;
  }

  async #load(): Promise<void> {
    const { sql } = this.platform.db;
    const [choice] = await sql<{ offered: string[] }[]>`select offered from language_choice`;
    const all = this.catalogues.languages;
    const offered = choice?.offered.filter((language) => all.includes(language)) ?? all;
    const rows = await sql<{ language: string; text: string; translation: string }[]>`
      select language, text, translation from translations`;
    this.offered = offered.length > 0 ? offered : [DEFAULT_LANGUAGE];
    this.#ownTexts = new Map(
      [...Map.groupBy(rows, ({ language }) => language)]
        .map(([language, own]) => [language, new Map(own.map((row) => [row.text, row.translation]))]),
    );
    this.#wordAnew();
  }

  #wordAnew(): void {
    this.#translators.clear();
    this.#plainTranslators.clear();
    this.version++;
  }
}

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isLanguageTag } from "@/lib/i18n/po_file.ts";
import { reachOfBuyers, reachOfIslands } from "./audiences.ts";
import { findBareText } from "./bare_text.ts";
import { mergedCatalogue, sourceCatalogue, type SourceMessage, translationsIn } from "./catalogue_files.ts";
import { findMessages } from "./find_messages.ts";
import { readSourceFiles, type SourceFile } from "./source_file.ts";
import { faultOfTranslation, type Lack, lacking } from "./translating.ts";

export interface Extraction {
  /** The new text of each catalogue that is out of date, by its path from the root. */
  stale: Map<string, string>;
  faults: string[];
  /** What a language has yet to translate: of the buyers' messages, or of all. */
  lacks(language: string, withStaff?: boolean): Lack[];
}

/** Translations to put into a language's file, by their messages' ids. */
export interface Added {
  language: string;
  translations: Map<string, string>;
}

/** Reads the project at `root`, and writes nothing. */
export function extract(root: string, added?: Added): Extraction {
  const files = readSourceFiles(root);
  const messages = messagesOf(files);
  for (const file of files) if (file.path.endsWith(".tsx")) findBareText(file);
  const faults = files.flatMap((file) => file.faults);

  const stale = new Map<string, string>();
  const translated = new Map<string, Map<string, string>>();
  const present = readdirSync(join(root, "locales")).filter((name) => name.endsWith(".po")).sort()
    .map((name) => name.slice(0, -3));
  for (const language of new Set(["en", ...present, added?.language ?? "en"])) {
    const path = `locales/${language}.po`;
    const before = present.includes(language) ? readFileSync(join(root, path), "utf8") : "";
    const refuse = (id: string, reason: string): number =>
      faults.push(`${path}: the translation of ${JSON.stringify(id)} is refused: ${reason}`);
    try {
      if (!isLanguageTag(language)) throw new Error("name it by its language, such as de.po or pt-BR.po");
      const sound = new Map<string, string>();
      for (const [id, text] of added?.language === language ? added.translations : []) {
        const isKnown = messages.some((message) => message.id === id);
        const fault = isKnown ? faultOfTranslation(id, text, language) : "there is no such message";
        if (fault) refuse(id, fault);
        else if (text) sound.set(id, text);
      }
      const after = language === "en"
        ? sourceCatalogue(messages)
        : mergedCatalogue(messages, language, before, sound);
      if (after !== before) stale.set(path, after);
      translated.set(language, translationsIn(after));
      for (const [id, text] of translated.get(language)!) {
        const fault = faultOfTranslation(id, text, language);
        if (fault) refuse(id, fault);
      }
    } catch (error) {
      faults.push(`${path}: ${(error as Error).message}`);
    }
  }
  const lacks: Extraction["lacks"] = (language, withStaff) =>
    lacking(
      messages.filter(({ forBuyers }) => forBuyers || withStaff),
      language,
      translated.get(language) ?? new Map(),
    );
  return { stale, faults, lacks };
}

function messagesOf(files: SourceFile[]): SourceMessage[] {
  const islands = [...reachOfIslands(files)];
  const buyers = reachOfBuyers(files);
  return [...Map.groupBy(files.flatMap(findMessages), ({ id }) => id)].map(([id, uses]) => {
    const forBuyers = uses.filter(({ statement, staffOnly }) => buyers.has(statement) && !staffOnly);
    return {
      id,
      paths: [...new Set([...forBuyers, ...uses].map(({ file }) => file.path))],
      islands: islands.filter(([, reach]) => uses.some(({ statement }) => reach.has(statement)))
        .map(([name]) => name),
      forBuyers: forBuyers.length > 0,
    };
  });
}

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findBareText } from "./bare_text.ts";
import {
  faultsOfTranslations,
  mergedCatalogue,
  sourceCatalogue,
  type SourceMessage,
} from "./catalogue_files.ts";
import { findMessages } from "./find_messages.ts";
import { reachOfIslands } from "./island_reach.ts";
import { readSourceFiles, type SourceFile } from "./source_file.ts";

export interface Extraction {
  /** The new text of each catalogue that is out of date, by its path from the root. */
  stale: Map<string, string>;
  faults: string[];
}

/** Reads the project at `root`, and writes nothing. */
export function extract(root: string): Extraction {
  const files = readSourceFiles(root);
  const messages = messagesOf(files);
  for (const file of files) if (file.path.endsWith(".tsx")) findBareText(file);
  const faults = files.flatMap((file) => file.faults);

  const stale = new Map<string, string>();
  const names = readdirSync(join(root, "locales")).filter((name) => name.endsWith(".po")).sort();
  for (const name of new Set(["en.po", ...names])) {
    const path = `locales/${name}`;
    const language = name.slice(0, -3);
    const before = names.includes(name) ? readFileSync(join(root, path), "utf8") : "";
    try {
      if (!isLanguageTag(language)) throw new Error("name it by its language, such as de.po or pt-BR.po");
      const after = language === "en"
        ? sourceCatalogue(messages)
        : mergedCatalogue(messages, language, before);
      if (after !== before) stale.set(path, after);
      if (language !== "en") faults.push(...faultsOfTranslations(after).map((fault) => `${path}: ${fault}`));
    } catch (error) {
      faults.push(`${path}: ${(error as Error).message}`);
    }
  }
  return { stale, faults };
}

function messagesOf(files: SourceFile[]): SourceMessage[] {
  const reaches = [...reachOfIslands(files)];
  return [...Map.groupBy(files.flatMap(findMessages), ({ id }) => id)].map(([id, uses]) => ({
    id,
    paths: [...new Set(uses.map(({ file }) => file.path))],
    islands: reaches.filter(([, reach]) => uses.some(({ statement }) => reach.has(statement))).map(([name]) =>
      name
    ),
  }));
}

function isLanguageTag(text: string): boolean {
  return /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/.test(text);
}

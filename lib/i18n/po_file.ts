import { readFileSync } from "node:fs";
import { type GetTextTranslation, po } from "gettext-parser";

/** Starts the comment in en.po that names an island which uses the message. */
export const ISLAND_NOTE = "island: ";

/** The comment in en.po on a message that buyers or the door can meet. */
export const BUYERS_NOTE = "buyers";

export function isLanguageTag(text: string): boolean {
  return /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/.test(text);
}

export function readEntries(path: string): GetTextTranslation[] {
  return Object.values(po.parse(readFileSync(path)).translations[""] ?? {}).filter(({ msgid }) => msgid);
}

/** Empty while there is none, or while its translator has marked it as a guess. */
export function translationOf({ msgstr, comments }: GetTextTranslation): string {
  return /\bfuzzy\b/.test(comments?.flag ?? "") ? "" : msgstr[0] ?? "";
}

export function isForBuyers({ comments }: GetTextTranslation): boolean {
  return (comments?.extracted ?? "").split("\n").includes(BUYERS_NOTE);
}

export function islandsOf({ comments }: GetTextTranslation): string[] {
  return (comments?.extracted ?? "").split("\n")
    .filter((line) => line.startsWith(ISLAND_NOTE)).map((line) => line.slice(ISLAND_NOTE.length));
}

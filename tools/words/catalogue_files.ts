import { type GetTextTranslation, type GetTextTranslations, po } from "gettext-parser";
import { ISLAND_NOTE, translationOf } from "@/lib/i18n/po_file.ts";
import { parseTranslation } from "@/lib/i18n/syntax.ts";

export interface SourceMessage {
  id: string;
  paths: string[];
  islands: string[];
}

type Entries = Record<string, GetTextTranslation>;

/** The text of en.po, which is also the template for a new language. */
export function sourceCatalogue(messages: SourceMessage[]): string {
  const entries = messages.map(({ id, paths, islands }) => ({
    msgid: id,
    msgstr: [""],
    comments: {
      reference: paths.join("\n"),
      extracted: islands.map((name) => ISLAND_NOTE + name).join("\n"),
    },
  }));
  return compile({ Language: "en" }, entries, []);
}

/** A language's file with the source's messages. The translation of one that has gone is kept, marked obsolete. */
export function mergedCatalogue(messages: SourceMessage[], language: string, before: string): string {
  const { headers, translations, obsolete } = parse(before);
  const old = new Map(Object.entries({ ...obsolete?.[""], ...translations[""] }));
  const entries = messages.map(({ id, paths }) => {
    const { msgstr = [""], comments } = old.get(id) ?? {};
    old.delete(id);
    return { msgid: id, msgstr, comments: { ...comments, reference: paths.join("\n"), extracted: "" } };
  });
  const gone = [...old.values()].filter(({ msgid, msgstr }) => msgid && msgstr[0])
    .map((entry) => ({ ...entry, comments: { ...entry.comments, reference: "" } }));
  return compile({ ...headers, Language: language }, entries, gone, old.get(""));
}

export function faultsOfTranslations(text: string): string[] {
  return Object.values(parse(text).translations[""] ?? {}).flatMap((entry) => {
    const translation = translationOf(entry);
    try {
      if (entry.msgid && translation) parseTranslation(entry.msgid, translation);
      return [];
    } catch (error) {
      const [reason] = (error as Error).message.split("\n");
      return `the translation of ${JSON.stringify(entry.msgid)} is refused: ${reason}`;
    }
  });
}

function parse(text: string): GetTextTranslations & { obsolete?: Record<string, Entries> } {
  return po.parse(text);
}

function compile(
  headers: Record<string, string>,
  entries: GetTextTranslation[],
  obsolete: GetTextTranslation[],
  head?: GetTextTranslation,
): string {
  const section = (list: GetTextTranslation[]): Record<string, Entries> => (
    { "": Object.fromEntries(list.map((entry) => [entry.msgid, entry])) }
  );
  const table = {
    charset: "utf-8",
    headers: { ...headers, "Content-Type": "text/plain; charset=utf-8" },
    translations: section(head ? [head, ...entries] : entries),
    obsolete: section(obsolete),
  };
  // A line a message, in an order that no locale changes, keeps diffs small.
  const sort = (a: GetTextTranslation, b: GetTextTranslation): number => a.msgid < b.msgid ? -1 : 1;
  return po.compile(table, { foldLength: 0, sort }).toString();
}

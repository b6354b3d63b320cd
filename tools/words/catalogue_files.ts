import { type GetTextTranslation, type GetTextTranslations, po } from "gettext-parser";
import { BUYERS_NOTE, ISLAND_NOTE, translationOf } from "@/lib/i18n/po_file.ts";

export interface SourceMessage {
  id: string;
  paths: string[];
  islands: string[];
  /** Buyers or the door can meet it. */
  forBuyers: boolean;
}

type Entries = Record<string, GetTextTranslation>;

/** The text of en.po, which is also the template for a new language. */
export function sourceCatalogue(messages: SourceMessage[]): string {
  const entries = messages.map(({ id, paths, islands, forBuyers }) => ({
    msgid: id,
    msgstr: [""],
    comments: {
      reference: paths.join("\n"),
      extracted: [...forBuyers ? [BUYERS_NOTE] : [], ...islands.map((name) => ISLAND_NOTE + name)].join("\n"),
    },
  }));
  return compile({ Language: "en" }, entries, []);
}

/**
 * A language's file with the buyers' messages, and any others that it translates. The translation of one that has
 * gone is kept, marked obsolete.
 */
export function mergedCatalogue(
  messages: SourceMessage[],
  language: string,
  before: string,
  added: Map<string, string>,
): string {
  const { headers, translations, obsolete } = parse(before);
  const old = new Map(Object.entries({ ...obsolete?.[""], ...translations[""] }));
  const entries = messages.flatMap(({ id, paths, forBuyers }) => {
    const { msgstr = [""], comments } = old.get(id) ?? {};
    old.delete(id);
    const text = added.get(id);
    if (!forBuyers && !text && !msgstr[0]) return [];
    const notes = { ...comments, ...text && { flag: "" }, reference: paths[0], extracted: "" };
    return { msgid: id, msgstr: text ? [text] : msgstr, comments: notes };
  });
  const gone = [...old.values()].filter(({ msgid, msgstr }) => msgid && msgstr[0])
    .map((entry) => ({ ...entry, comments: { ...entry.comments, reference: "" } }));
  return compile({ ...headers, Language: language }, entries, gone, old.get(""));
}

/** By their messages' ids. */
export function translationsIn(text: string): Map<string, string> {
  const entries = Object.values(parse(text).translations[""] ?? {});
  return new Map(
    entries.filter((entry) => entry.msgid && translationOf(entry)).map((
      entry,
    ) => [entry.msgid, translationOf(entry)]),
  );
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

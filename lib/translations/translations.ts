import { hash } from "node:crypto";
import { z } from "zod";
import { LANGUAGES_TOPIC } from "@/lib/i18n/languages.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import { lineSchema, parseInput, textSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { checkLanguage } from "./offer_languages.ts";
import { isProse, type OwnText, TEXT_LIMITS } from "./own_texts.ts";

/** Room for a translation, since most languages need more letters than English. */
const GROWTH = 1.5;

export const translatingSchema = z.object({
  language: z.string().max(35).describe("Such as de"),
  translations: z.record(z.string().max(40), z.string())
    .describe("By each text's `id`. An empty one is removed, and those that are left out stay"),
});

export interface TranslatedText extends OwnText {
  /** Made from the text, so that a translation is never saved for a wording that its writer has not seen. */
  id: string;
  /** By language. */
  translations: Record<string, string>;
  /** The languages whose translation was written for an earlier wording. */
  outdated: string[];
}

function idOf(text: string): string {
  return hash("md5", text);
}

export async function readTranslations(sql: Reader, texts: OwnText[]): Promise<TranslatedText[]> {
  const rows = await sql<{ text: string; language: string; translation: string; outdated: boolean }[]>`
    select text, language, translation, outdated from translations
    where md5(text) = any(${texts.map(({ text }) => idOf(text))}::text[]) order by language`;
  return texts.map(({ kind, text }) => {
    const own = rows.filter((row) => row.text === text);
    return {
      id: idOf(text),
      kind,
      text,
      translations: Object.fromEntries(own.map(({ language, translation }) => [language, translation])),
      outdated: own.filter(({ outdated }) => outdated).map(({ language }) => language),
    };
  });
}

/** `texts` are those that this member of staff may translate here. */
export async function saveTranslations(
  platform: Platform,
  actor: Actor,
  texts: OwnText[],
  { language, translations }: z.output<typeof translatingSchema>,
): Promise<void> {
  checkLanguage(platform, "language", language);
  const byId = new Map(texts.map((each) => [idOf(each.text), each]));
  const unknown = Object.keys(translations).find((id) => !byId.has(id));
  if (unknown !== undefined) {
    const text = msg("The main text has changed meanwhile. Check your translation against the new one.");
    throw invalidField(unknown, text, "text_changed");
  }
  const shape = Object.fromEntries(Object.keys(translations).map((id) => [id, schemaFor(byId.get(id)!)]));
  const rows = Object.entries(parseInput(z.object(shape), translations)).sort(([a], [b]) => a < b ? -1 : 1)
    .map(([id, translation]) => {
      const { text, kind } = byId.get(id)!;
      return { id, text, translation, isProse: isProse(kind) };
    });
  const ids = rows.map(({ id }) => id);

  await platform.db.transaction({ actor }, async (tx) => {
    // In the order of their ids, and before the search's rows, which an edit of the event writes too.
    const named = await tx<{ id: number }[]>`
      select id from events where md5(title) = any(${ids}::text[]) or md5(genre) = any(${ids}::text[])
      order by id for no key update`;
    for (const { id, text, translation, isProse } of rows) {
      if (!translation) await tx`delete from translations where md5(text) = ${id} and language = ${language}`;
      else {
        await tx`
          insert into translations ${tx({ language, text, translation, isProse })}
          on conflict (md5(text), language) do update set translation = excluded.translation, outdated = false`;
      }
    }
    await tx`select index_events(${named.map(({ id }) => id)}::int[])`;
    await platform.bus.send(tx, LANGUAGES_TOPIC, "");
  });
  await platform.languages.refresh();
}

function schemaFor({ kind }: OwnText): z.ZodString {
  return isProse(kind) ? textSchema(TEXT_LIMITS[kind] * GROWTH) : lineSchema;
}

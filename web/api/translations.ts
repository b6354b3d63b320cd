import { z } from "zod";
import type { Languages } from "@/lib/i18n/languages.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { offerSchema } from "@/lib/translations/offer_languages.ts";
import { type OwnText, TEXT_LIMITS } from "@/lib/translations/own_texts.ts";
import { readTranslations, saveTranslations, translatingSchema } from "@/lib/translations/translations.ts";
import { readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";

/** The longest terms, in a script whose every letter takes nine bytes in a form. */
export const MAX_TRANSLATION_BYTES = 2 ** 20;

export const languagesShape = offerSchema.extend({
  available: z.array(z.string()).describe("All that have a catalogue"),
});

export const translationsShape = z.object({
  items: z.array(z.object({
    id: z.string().describe("Changes whenever the text does"),
    kind: z.enum(Object.keys(TEXT_LIMITS)),
    text: z.string(),
    translations: z.record(z.string(), z.string()).describe("By language"),
    outdated: z.array(z.string()).describe("The languages whose translation is of an earlier wording"),
  })),
});

export function languagesJson({ offered, catalogues }: Languages): z.output<typeof languagesShape> {
  return { offered, available: catalogues.languages };
}

/** A PATCH saves its translations first. */
export async function answerTranslations(ctx: Ctx, staff: Staff, texts: OwnText[]): Promise<Response> {
  const { services } = ctx.state;
  if (ctx.req.method === "PATCH") {
    await saveTranslations(
      services,
      staff,
      texts,
      await readJson(ctx, translatingSchema, MAX_TRANSLATION_BYTES),
    );
  }
  return Response.json({ items: await readTranslations(services.db.sql, texts) });
}

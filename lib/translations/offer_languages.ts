import { z } from "zod";
import { LANGUAGES_TOPIC } from "@/lib/i18n/languages.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";

export const offerSchema = z.object({
  offered: z.array(z.string().max(35)).min(1, rule("Choose at least one language.")).max(200)
    .describe("Such as fi and en. The first is for buyers who want none of them"),
});

/** Refuses a language that has no catalogue. */
export function checkLanguage({ languages }: Platform, field: string, language: string): void {
  const known = languages.catalogues.languages;
  if (known.includes(language)) return;
  const values = { language, known: known.join(", ") };
  throw invalidField(field, msg("There is no catalogue for {language}. Choose from {known}.", values));
}

export async function offerLanguages(platform: Platform, actor: Actor, wanted: string[]): Promise<void> {
  const offered = [...new Set(wanted)];
  for (const language of offered) checkLanguage(platform, "offered", language);
  await platform.db.transaction({ actor }, async (tx) => {
    await tx`
      insert into language_choice (offered) values (${offered}::text[])
      on conflict (id) do update set offered = excluded.offered`;
    await platform.bus.send(tx, LANGUAGES_TOPIC, "");
  });
  await platform.languages.refresh();
}

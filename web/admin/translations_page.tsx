import { Done } from "@/components/events_admin/Done.tsx";
import { TranslationsForm } from "@/components/i18n/TranslationsForm.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { OwnText } from "@/lib/translations/own_texts.ts";
import { readTranslations, saveTranslations, translatingSchema } from "@/lib/translations/translations.ts";
import { MAX_TRANSLATION_BYTES } from "@/web/api/translations.ts";
import { readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

interface Translating {
  staff: Staff;
  texts: OwnText[];
  back: { href: string; label: string };
}

/** Shows the form, or saves it. */
export async function translationsPage(ctx: Ctx, { staff, texts, back }: Translating): Promise<Response> {
  const { services, t } = ctx.state;
  const { offered, catalogues } = services.languages;
  const asked = ctx.url.searchParams.get("into");
  const language = catalogues.languages.find((each) => each === asked) ?? offered[1] ?? offered[0];
  const typed = ctx.req.method === "POST"
    ? (await readForm(ctx.req, MAX_TRANSLATION_BYTES)).values
    : undefined;
  let refusal: Refusal | undefined;
  if (typed) {
    const result = await orRefusal(() =>
      saveTranslations(
        services,
        staff,
        texts,
        parseInput(translatingSchema, { language, translations: typed }),
      )
    );
    if (!(result instanceof Refusal)) {
      return ctx.redirect(`${ctx.url.pathname}?into=${language}&done=saved`, 303);
    }
    refusal = result;
  }
  ctx.state.title = t("Translations");
  const lead = t(
    "Where you leave one empty, buyers read the main text. The same text has the same translation everywhere.",
  );
  return await ctx.render(
    <>
      <PageHead title={ctx.state.title} back={back} lead={lead} />
      <Done url={ctx.url} messages={{ saved: msg("The translations are saved.") }} />
      <TranslationsForm
        {...{ language, typed, refusal }}
        texts={await readTranslations(services.db.sql, texts)}
      />
    </>,
    refusal && answerTo(refusal),
  );
}

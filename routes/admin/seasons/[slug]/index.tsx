import { Done } from "@/components/events_admin/Done.tsx";
import { SeasonForm, type TypedSeason } from "@/components/seasons/SeasonForm.tsx";
import { SeasonHead } from "@/components/seasons/SeasonHead.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { orRefusal, Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import { deleteSeason, updateSeason } from "@/lib/seasons/save_season.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { hallOfNights } from "@/lib/seasons/season_offer.ts";
import { eligibleNights } from "@/lib/seasons/start_season.ts";
import { readTypedSeason, seasonErrors, seasonInputOf, typedSeasonOf } from "@/web/admin/season_form.ts";
import { staffSeason } from "@/web/buying/visible_season.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

const DONE = {
  started: msg("The season is a draft. Check its prices, and publish it."),
  saved: msg("Saved."),
};

export const handler = define.handlers({
  GET: async (ctx) => show(ctx, (await staffSeason(ctx, "manager")).season),

  async POST(ctx) {
    const { season, staff } = await staffSeason(ctx, "manager");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    if (form.values.intent === "delete") {
      const refusal = await orRefusal(() => deleteSeason(services, staff, season));
      return refusal ? await show(ctx, season, refusal) : ctx.redirect("/admin/seasons", 303);
    }
    const typed = readTypedSeason(form);
    const saved = await orRefusal(() => {
      if (typed.version !== String(season.version)) throw staleVersion();
      return updateSeason(services, staff, season, seasonInputOf(typed, season.currency, form.values.status));
    });
    // Having been told of the other change, they may save over it.
    if (saved instanceof Refusal) {
      return await show(ctx, season, saved, { ...typed, version: String(season.version) });
    }
    return ctx.redirect(`/admin/seasons/${saved.slug}?done=saved`, 303);
  },
});

async function show(ctx: Ctx, season: Season, refusal?: Refusal, posted?: TypedSeason): Promise<Response> {
  const { services, t } = ctx.state;
  const hall = season.nights.length > 0 ? await hallOfNights(services, season.nights) : undefined;
  const typed = posted ?? typedSeasonOf(season, hall?.categories ?? []);
  const eligible = await eligibleNights(services.db.sql, season);
  ctx.state.title = season.title;
  return await ctx.render(
    <>
      <SeasonHead season={season} tab="" />
      {refusal ? <FormNotice refusal={refusal} /> : <Done url={ctx.url} messages={DONE} />}
      <SeasonForm {...{ season, typed, eligible }} errors={seasonErrors(refusal)} />
      <details class="disclosure">
        <summary>{t("Delete this season")}</summary>
        <form method="post" class="stack">
          <p>{t("Its performances stay as they are.")} {t("It cannot be undone.")}</p>
          <button type="submit" class="button danger primary" name="intent" value="delete">
            {t("Delete for good")}
          </button>
        </form>
      </details>
    </>,
    refusal && answerTo(refusal),
  );
}

import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { RenewalFigures } from "@/components/renewals/RenewalFigures.tsx";
import { RenewalTable } from "@/components/renewals/RenewalTable.tsx";
import { SeasonHead } from "@/components/seasons/SeasonHead.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { listRenewals, renewalProgress, renewalQuery } from "@/lib/renewals/progress.ts";
import { renewalSchema, startRenewal } from "@/lib/renewals/start_renewal.ts";
import { getSeason, listSeasons } from "@/lib/seasons/find_season.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import { reloadAfter } from "@/web/http/refresh.ts";

export const handler = define.handlers({
  GET(ctx) {
    requireUnconfined(ctx, "manager");
    return show(ctx, { values: {} });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const season = await getSeason(services, ctx.params.slug);
    const { values } = await readForm(ctx.req);
    const result = await orRefusal(() =>
      startRenewal(services, staff, season, parseInput(renewalSchema, values))
    );
    if (result instanceof Refusal) return await show(ctx, { values, refusal: result });
    return ctx.redirect(`${ctx.url.pathname}?started`, 303);
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { t, services } = ctx.state;
  const { sql } = services.db;
  const season = await getSeason(services, ctx.params.slug);
  const progress = await renewalProgress(sql, season.id);
  const page = await listRenewals(
    sql,
    season.id,
    parseInput(renewalQuery, Object.fromEntries(ctx.url.searchParams)),
  );
  const others = (await listSeasons(sql)).filter(({ id }) => id !== season.id);
  const { until, total, toClaim } = progress;
  const timeZone = season.nights[0]?.timeZone ?? "UTC";
  const errors = refusal?.details.fields ?? {};
  ctx.state.title = t("Renewal · {title}", { title: season.title });
  const response = await ctx.render(
    <>
      <SeasonHead season={season} tab="/renewal" />
      {until && <p>{t("The deadline is {until}.", { until: t.time(until, timeZone) })}</p>}
      <FormNotice refusal={refusal} />
      {total === 0 && ctx.url.searchParams.has("started") && (
        <Notice tone="warning">{t("That season has no subscribers, so nothing was offered.")}</Notice>
      )}
      {total > 0 && <RenewalFigures progress={progress} />}
      {total > 0 && <RenewalTable page={page} url={ctx.url} nights={season.nights} />}
      {others.length === 0
        ? <EmptyState title={t("There is no earlier season to renew from")} />
        : (
          <form method="post" action={ctx.url.pathname} class="form card">
            <h2>{total > 0 ? t("Offer again, or move the deadline") : t("Offer subscribers their seats")}</h2>
            <p>
              {total > 0
                ? t(
                  "This adds new subscribers, tries again the seats that could not be offered, and gives those who " +
                    "have not answered this deadline. Only those whose seats change get another mail.",
                )
                : t(
                  "Their seats are held on every night, and each gets a link to renew, choose other seats or decline, " +
                    "and one reminder. At the deadline the rest go on sale. The season itself need not be on sale yet.",
                )}
            </p>
            <Select
              name="from"
              label={t("Subscribers of")}
              options={others.map(({ slug, title }) => ({ value: slug, label: title }))}
              value={values.from}
              error={errors.from}
            />
            <Field
              name="until"
              type="datetime-local"
              label={t("Keep their seats until")}
              required
              value={values.until ?? (until ? toLocalText(until, timeZone).slice(0, 16) : undefined)}
              error={errors.until}
            />
            <div class="actions">
              <button type="submit" class={total > 0 ? "button" : "button primary"}>
                {t("Offer the seats")}
              </button>
            </div>
          </form>
        )}
    </>,
    refusal && answerTo(refusal),
  );
  if (toClaim > 0 && !refusal) response.headers.set("refresh", reloadAfter(2, ctx.url));
  return response;
}

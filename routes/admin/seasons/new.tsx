import { NightChoices } from "@/components/seasons/NightChoices.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { eligibleNights, seasonStartSchema, startSeason } from "@/lib/seasons/start_season.ts";
import { seasonErrors } from "@/web/admin/season_form.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET(ctx) {
    requireUnconfined(ctx, "manager");
    return show(ctx, [], { values: { percentOff: "15" } });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const form = await readForm(ctx.req);
    const { values } = form;
    const typed = {
      title: values.title,
      events: form.all("event"),
      percentOff: Number(values.percentOff ?? 0),
    };
    const season = await orRefusal(() =>
      startSeason(ctx.state.services, staff, parseInput(seasonStartSchema, typed))
    );
    if (season instanceof Refusal) return await show(ctx, typed.events, { values, refusal: season });
    return ctx.redirect(`/admin/seasons/${season.slug}?done=started`, 303);
  },
});

async function show(ctx: Ctx, chosen: string[], { values, refusal }: FormState): Promise<Response> {
  const { services, t } = ctx.state;
  const events = await eligibleNights(services.db.sql);
  const errors = seasonErrors(refusal);
  ctx.state.title = t("New season");
  return await ctx.render(
    <>
      <PageHead title={t("New season")} back={{ href: "/admin/seasons", label: t("Seasons") }} />
      <FormNotice refusal={refusal} />
      {events.length === 0
        ? (
          <EmptyState
            title={t("No performances to come")}
            action={{ href: "/admin/events/new", label: t("New event") }}
          >
            {t("A season is made of performances, so add those first.")}
          </EmptyState>
        )
        : (
          <form method="post" class="stack">
            <div class="card field-row">
              <Field name="title" label={t("Title")} required value={values.title} error={errors.title} />
              <Field
                name="percentOff"
                label={t("Saving on single tickets, in per cent")}
                type="number"
                min={0}
                max={100}
                value={values.percentOff}
                error={errors.percentOff}
                hint={t("Only to suggest prices. You can change each of them next.")}
              />
            </div>
            <NightChoices
              {...{ events, chosen }}
              error={errors.events}
              hint={t("Choose at least two, at one venue. Their own sales need not have opened.")}
            />
            <div class="actions">
              <button type="submit" class="button primary">{t("Continue to prices")}</button>
            </div>
          </form>
        )}
    </>,
    refusal && answerTo(refusal),
  );
}

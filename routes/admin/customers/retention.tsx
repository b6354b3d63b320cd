import { Action } from "@/components/box_office/Action.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { countLapsed, readRetention, retentionSchema, setRetention } from "@/lib/customers/retention.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireRole(ctx, "owner");
    return await show(ctx, {
      values: { months: String(await readRetention(ctx.state.services.db.sql) ?? "") },
    });
  },

  async POST(ctx) {
    const staff = requireRole(ctx, "owner");
    const { db } = ctx.state.services;
    const { values } = await readForm(ctx.req);
    const input = await orRefusal(() =>
      parseInput(retentionSchema, { months: values.months?.trim() ? Number(values.months) : null })
    );
    if (input instanceof Refusal) return await show(ctx, { values, refusal: input });
    const lapsed = input.months && !values.confirmed ? await countLapsed(db, input.months) : 0;
    if (lapsed > 0) return await show(ctx, { values }, lapsed);
    await setRetention(db, staff, input.months);
    return ctx.redirect(`${ctx.url.pathname}?saved${input.months && !values.confirmed ? "=none" : ""}`, 303);
  },
});

function show(ctx: Ctx, { values, refusal }: FormState, lapsed = 0): Promise<Response> {
  const { t } = ctx.state;
  ctx.state.title = t("Retention period");
  return ctx.render(
    <>
      <PageHead title={t("Retention period")} back={{ href: "/admin/customers", label: t("Customers") }} />
      {lapsed > 0
        ? (
          <Action fields={{ months: values.months, confirmed: "yes" }} class="form card">
            <Notice tone="warning">
              {t(
                "{count, plural, one {# customer is} other {# customers are}} past that period already, and will be erased for good.",
                { count: lapsed },
              )}
            </Notice>
            <div class="actions">
              <button type="submit" class="button danger primary">
                {t("Set the period and erase them")}
              </button>
              <a class="button quiet" href={ctx.url.pathname}>{t("Do not erase")}</a>
            </div>
          </Action>
        )
        : (
          <form method="post" action={ctx.url.pathname} class="form card">
            {ctx.url.searchParams.has("saved") && (
              <Notice tone="success">
                {ctx.url.searchParams.get("saved") === "none"
                  ? t("Saved. No customer is past that period yet.")
                  : t("Saved.")}
              </Notice>
            )}
            <p>
              {t(
                "Usher can erase a customer by itself, once this long has passed since their last order, " +
                  "performance and agreement to news, and since their record was made. So for an imported customer " +
                  "it runs from the import at the earliest. It waits while either side owes money. " +
                  "The accounts do not change, and an invoice keeps whom it was made out to.",
              )}
            </p>
            <Field
              name="months"
              label={t("Months")}
              hint={t("Leave it empty to keep customers until you erase them.")}
              inputmode="numeric"
              class="short"
              value={values.months}
              error={refusal?.details.fields?.months}
            />
            <div class="actions">
              <button type="submit" class="button primary">{t("Save")}</button>
            </div>
          </form>
        )}
    </>,
    refusal && answerTo(refusal),
  );
}

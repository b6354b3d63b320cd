import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { BlockTable } from "@/components/blocks/BlockTable.tsx";
import { NewBlockForm } from "@/components/blocks/NewBlockForm.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { blocksOfShow, reportsOf } from "@/web/admin/block_scopes.ts";
import { listWorks } from "@/web/admin/named_block_form.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET: (ctx) => render(ctx, EMPTY_FORM),

  async POST(ctx) {
    const managed = await blocksOfShow(ctx);
    const form = await readForm(ctx.req);
    const next = await orRefusal(byIntent(form, listWorks(ctx, managed, form.values)));
    if (next instanceof Refusal) return await render(ctx, { values: form.values, refusal: next });
    return ctx.redirect(next, 303);
  },
});

async function render(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { show, scope } = await blocksOfShow(ctx);
  const { t } = ctx.state;
  const reports = await reportsOf(ctx, scope);
  ctx.state.title = t("Blocks of seats · {title}", { title: show.title });
  return await ctx.render(
    <>
      <ShowTabs show={show} current="blocks" />
      <FormNotice refusal={refusal} />
      {reports.length > 0
        ? <BlockTable reports={reports} hrefOf={({ id }) => `/admin/shows/${show.slug}/blocks/${id}`} />
        : (
          <EmptyState title={t("No blocks yet")}>
            {t(
              "A block keeps places from buyers on every date, also those that you add later. The box office can still sell them.",
            )}
          </EmptyState>
        )}
      <section class="card stack">
        <h2>{t("New block")}</h2>
        <NewBlockForm values={values} errors={refusal?.details.fields} />
      </section>
    </>,
    refusal && answerTo(refusal),
  );
}

import { msg } from "@/lib/i18n/message.ts";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { PromoForm } from "@/components/promos/PromoForm.tsx";
import { PromoTable } from "@/components/promos/PromoTable.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { serialId } from "@/lib/platform/ids.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { createPromo, endPromo, listPromos } from "@/lib/pricing/promos.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readPromo } from "@/web/admin/promo_form.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, EMPTY_FORM),

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const { db } = ctx.state.services;
    const form = await readForm(ctx.req);
    const { values } = form;
    const result = await orRefusal<unknown>(byIntent(form, {
      create: () => createPromo(db, staff, event, readPromo(values, event)),
      end: (): Promise<unknown> =>
        endPromo(db, staff, event.id, serialId(values.id ?? "", msg("There is no such code."))),
    }));
    if (result instanceof Refusal) return await show(ctx, { values, refusal: result });
    return ctx.redirect(ctx.url.pathname, 303);
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { event, staff } = await staffEvent(ctx, "manager");
  const { services: { db }, t } = ctx.state;
  const { items, next } = await listPromos(db.sql, event.id, ctx.url.searchParams.get("after"));
  ctx.state.title = t("Promo codes · {title}", { title: event.title });
  return await ctx.render(
    <>
      <EventTabs event={event} staff={staff} current="promos" />
      <FormNotice refusal={refusal} />
      {items.length > 0 ? <PromoTable promos={items} event={event} /> : (
        <EmptyState title={t("No codes yet")}>
          {t("A code gives a discount, opens sales early, or both. Add one below.")}
        </EmptyState>
      )}
      <Pager url={ctx.url} next={next} />
      <PromoForm event={event} values={values} errors={refusal?.details.fields} />
    </>,
    refusal && answerTo(refusal),
  );
}

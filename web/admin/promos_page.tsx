import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { PromosPage } from "@/components/promos/PromosPage.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getShow } from "@/lib/events/find_show.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { currenciesOf } from "@/lib/pricing/promo_scope.ts";
import { createPromo, endPromo, listPromos, listWiderPromos } from "@/lib/pricing/promos.ts";
import { dialectOf } from "@/lib/reports/csv.ts";
import { readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readPromo } from "./promo_form.ts";
import { type FindCodes, type ManagedCodes, promoIdOf, sendBatch } from "./promo_scopes.ts";

/** The page of codes is the same for an event, a show and everything. */
export function promosPage(find: FindCodes): Record<"GET" | "POST", (ctx: Ctx) => Promise<Response>> {
  return {
    async GET(ctx) {
      const codes = await find(ctx);
      const batch = ctx.url.searchParams.get("download");
      if (batch === null) return await render(ctx, codes, EMPTY_FORM);
      return await sendBatch(ctx, codes.scope, promoIdOf(batch), dialectOf(ctx.state.services.config.LOCALE));
    },

    async POST(ctx) {
      const codes = await find(ctx);
      const { scope, staff } = codes;
      const { db } = ctx.state.services;
      const form = await readForm(ctx.req);
      const { values } = form;
      const result = await orRefusal(byIntent<() => Promise<unknown>>(form, {
        create: () => createPromo(db, staff, scope, readPromo(values, scope.currency)),
        end: () => endPromo(db, staff, scope, promoIdOf(values.id)),
      }));
      if (result instanceof Refusal) return await render(ctx, codes, { values, refusal: result });
      return ctx.redirect(ctx.url.pathname, 303);
    },
  };
}

async function render(
  ctx: Ctx,
  { scope, staff, event, show }: ManagedCodes,
  form: FormState,
): Promise<Response> {
  const { services, t } = ctx.state;
  const { sql } = services.db;
  const title = (event ?? show)?.title;
  ctx.state.title = title ? t("Promo codes · {title}", { title }) : t("Codes for everything");
  return await ctx.render(
    <>
      {event && <EventTabs event={event} staff={staff} current="promos" />}
      {show && <ShowTabs show={show} current="promos" />}
      {!event && !show && (
        <PageHead
          title={t("Codes for everything")}
          back={{ href: "/admin/events", label: t("Events") }}
          lead={t(
            "They work on every event, also those that you add later. Their limits count over all events.",
          )}
        />
      )}
      <PromosPage
        {...form}
        url={ctx.url}
        scope={scope}
        own={await listPromos(sql, scope, ctx.url.searchParams.get("after"))}
        wider={staff.eventIds ? undefined : await listWiderPromos(sql, scope)}
        show={event && await getShow(services, event.showId)}
        currencies={await currenciesOf(sql, scope)}
      />
    </>,
    form.refusal && answerTo(form.refusal),
  );
}

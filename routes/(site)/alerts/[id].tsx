import { nightName } from "@/components/event/night_name.ts";
import { AlertPage } from "@/components/sale_alerts/AlertPages.tsx";
import { getEventById } from "@/lib/events/find_event.ts";
import { getShow } from "@/lib/events/find_show.ts";
import { confirmAlert, getAlert, type SaleAlert, withdrawAlert } from "@/lib/sale_alerts/alerts.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

// Mail scanners open links, so opening this one confirms nothing: the button does.
export const handler = define.handlers({
  GET: async (ctx) => await show(ctx, await getAlert(ctx.state.services.db.sql, ctx.params.id)),

  async POST(ctx) {
    const { sql } = ctx.state.services.db;
    const alert = await getAlert(sql, ctx.params.id);
    const act = byIntent(await readForm(ctx.req), { confirm: confirmAlert, withdraw: withdrawAlert });
    await act(sql, alert);
    // No redirect: the row may be gone by then, withdrawn or already answered with its mail.
    return await show(ctx, { ...alert, confirmedAt: new Date() }, act === withdrawAlert);
  },
});

async function show(ctx: Ctx, alert: SaleAlert, withdrawn = false): Promise<Response> {
  const { services, t } = ctx.state;
  const event = alert.eventId && await getEventById(services, alert.eventId);
  const { title, slug } = await getShow(services, alert.showId);
  const about = event
    ? { name: t(nightName(event)), href: `/events/${event.slug}` }
    : { name: t.own(title), href: `/shows/${slug}` };
  const body = <AlertPage alert={alert} about={about} withdrawn={withdrawn} />;
  return await renderPrivate(ctx, t("Tell me when sales open"), body);
}

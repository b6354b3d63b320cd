import { CounterTabs } from "@/components/box_office/CounterTabs.tsx";
import { SaleSoFar } from "@/components/box_office/SaleSoFar.tsx";
import { SeasonList } from "@/components/seasons/SeasonList.tsx";
import { DatesToSell } from "@/components/till/DatesToSell.tsx";
import { OpenSales } from "@/components/till/OpenSales.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { dropOpenSale } from "@/lib/box_office/open_sales.ts";
import { placesLeft } from "@/lib/box_office/places_left.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { isAnyRenewalOn } from "@/lib/renewals/progress.ts";
import { listUpcoming } from "@/lib/reports/event_sales.ts";
import { listedSeasons } from "@/lib/seasons/listed_seasons.ts";
import { counterPath } from "@/web/admin/counter_event.ts";
import { mapHref, paymentHref, readSale, unfinishedSales, whyNotAdd } from "@/web/admin/counter_sale.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

const DATES_A_PAGE = 60;

/** The events to start a sale with, or to add to the one in the address. */
export const handler = define.handlers({
  async GET(ctx) {
    const { eventIds } = requireRole(ctx, "box_office");
    const { url, state: { services, t } } = ctx;
    const sale = await readSale(ctx);
    if (sale && (sale.orderId || sale.nights.length === 0)) return ctx.redirect(url.pathname, 303);
    const { items, next } = await listUpcoming(
      services.db.sql,
      { eventIds, drafts: false },
      url.searchParams.get("after"),
      DATES_A_PAGE,
    );
    ctx.state.title = sale ? t("Add another performance") : t("Box office");
    return await ctx.render(
      <>
        <PageHead title={ctx.state.title}>
          {!sale && !eventIds && await isAnyRenewalOn(services.db.sql) && (
            <a class="button" href="/admin/renewals">{t("Renewals")}</a>
          )}
        </PageHead>
        {sale
          ? <SaleSoFar nights={sale.nights} paymentHref={paymentHref(sale)} />
          : <CounterTabs path={url.pathname} />}
        {!sale && <OpenSales sales={await unfinishedSales(ctx)} />}
        {items.length === 0 && (
          <EmptyState
            title={t("Nothing to sell")}
            action={{ href: "/admin/orders", label: t("Find an order") }}
          >
            {t("Your events appear here once they are published.")}
          </EmptyState>
        )}
        <SeasonList
          seasons={eventIds ? [] : await listedSeasons(services)}
          saleHref={(offer) => sale ? mapHref(sale, offer) : counterPath(offer)}
        />
        <DatesToSell
          events={items}
          free={await placesLeft(services.db.sql, items.map(({ id }) => id))}
          action={(event, name) => {
            const refusal = sale && whyNotAdd(sale, event);
            const held = sale?.nights.some((night) => night.event.id === event.id && night.current);
            const label = !sale ? t("Sell tickets") : held ? t("Change seats") : t("Add to the sale");
            return refusal ? <p class="muted small">{t(refusal.text)}</p> : (
              <a
                class={held ? "button" : "button primary"}
                href={sale ? mapHref(sale, event) : `/admin/box-office/${event.slug}`}
                aria-label={`${label}: ${name}`}
              >
                {label}
              </a>
            );
          }}
        />
        <Pager url={url} next={next} label={t("Later events")} />
      </>,
    );
  },

  async POST(ctx) {
    const staff = requireRole(ctx, "box_office");
    const { services } = ctx.state;
    const { drop = "", back } = (await readForm(ctx.req)).values;
    const eventId = back ? serialId(back, msg("There is no such event.")) : undefined;
    requireRole(ctx, "box_office", eventId);
    // If it has ended meanwhile, the page to come shows that it is gone.
    await orRefusal(() => dropOpenSale(services, staff, drop));
    const event = eventId && await getEventById(services, eventId);
    return ctx.redirect(event ? `/admin/box-office/${event.slug}` : ctx.url.pathname, 303);
  },
});

import { CounterTabs } from "@/components/box_office/CounterTabs.tsx";
import { EventCard } from "@/components/reports/EventCard.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { listUpcoming } from "@/lib/reports/event_sales.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { eventIds } = requireRole(ctx, "box_office");
    const { url, state: { services, t } } = ctx;
    const { items, next } = await listUpcoming(
      services.db.sql,
      { eventIds, drafts: false },
      url.searchParams.get("after"),
    );
    ctx.state.title = t("Box office");
    return await ctx.render(
      <>
        <PageHead title={t("Box office")} />
        <CounterTabs path={url.pathname} />
        {items.length === 0 && (
          <EmptyState
            title={t("Nothing to sell")}
            action={{ href: "/admin/orders", label: t("Find an order") }}
          >
            {t("Your events appear here once they are published.")}
          </EmptyState>
        )}
        <ul class="grid plain-list">
          {items.map((event) => (
            <EventCard key={event.id} event={event} heading="h2">
              <a
                class="button primary wide"
                href={`/admin/box-office/${event.slug}`}
                aria-label={t("Sell tickets: {title}", { title: event.title })}
              >
                {t("Sell tickets")}
              </a>
            </EventCard>
          ))}
        </ul>
        <Pager url={url} next={next} label={t("Later events")} />
      </>,
    );
  },
});

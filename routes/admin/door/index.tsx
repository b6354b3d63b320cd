import { page } from "fresh";
import { EventCard } from "@/components/reports/EventCard.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { listUpcoming } from "@/lib/reports/event_sales.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { eventIds } = requireRole(ctx, "door");
    const { db } = ctx.state.services;
    const events = await listUpcoming(db.sql, { eventIds, drafts: false }, ctx.url.searchParams.get("after"));
    ctx.state.title = ctx.state.t("Door");
    return page({ events });
  },
});

export default define.page<typeof handler>(({ data: { events }, state: { t }, url }) => (
  <>
    <PageHead title={t("Door")} lead={t("Choose the event whose tickets you will check.")} />
    {events.items.length === 0
      ? (
        <EmptyState
          title={t("No events to come")}
          action={{ href: "/admin", label: t("Go to the dashboard") }}
        >
          {t("An event appears here once it is published, if it is one of yours.")}
        </EmptyState>
      )
      : (
        <ul class="grid plain-list">
          {events.items.map((event) => (
            <EventCard key={event.id} event={event} heading="h2">
              <a class="button primary wide" href={`/admin/door/${event.slug}`}>
                {t("Open the door")}
                <span class="visually-hidden">: {event.title}</span>
              </a>
              <a class="button wide" href={`/admin/door/${event.slug}/lists`}>
                {t("Lists to print")}
                <span class="visually-hidden">: {event.title}</span>
              </a>
            </EventCard>
          ))}
        </ul>
      )}
    <Pager url={url} next={events.next} label={t("Later events")} />
  </>
));

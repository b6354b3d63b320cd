import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { EntryTable } from "@/components/waitlist/EntryTable.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { countAlerts } from "@/lib/sale_alerts/alerts.ts";
import { listEntries, waitlistFigures } from "@/lib/waitlist/entries.ts";
import { leaveWaitlist } from "@/lib/waitlist/join.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const { services: { db: { sql } }, t } = ctx.state;
    const { items, next } = await listEntries(sql, event.id, ctx.url.searchParams.get("after"));
    const { waitingParties, waitingSeats, offered, ordered } = await waitlistFigures(sql, event.id);
    const figures: [string, number][] = [
      [t("Parties waiting"), waitingParties],
      [t("Seats wanted"), waitingSeats],
      [t("Open offers"), offered],
      [t("Offers taken"), ordered],
    ];
    const alerts = await countAlerts(sql, event);
    if (alerts > 0) figures.unshift([t("Waiting for sales to open"), alerts]);
    ctx.state.title = t("Waitlist · {title}", { title: event.title });
    return await ctx.render(
      <>
        <EventTabs event={event} staff={staff} current="waitlist" />
        <dl class="stats">
          {figures.map(([name, count]) => (
            <div key={name} class="stat">
              <dt>{name}</dt>
              <dd>{t.number(count)}</dd>
            </div>
          ))}
        </dl>
        {items.length > 0 ? <EntryTable entries={items} timeZone={event.timeZone} /> : (
          <EmptyState
            title={t("Nobody is waiting")}
            action={{ href: `/events/${event.slug}`, label: t("See the event's page") }}
          >
            {t(
              "When the event sells out, its page invites buyers to join. Seats that come back are " +
                "offered to them in order.",
            )}
          </EmptyState>
        )}
        <Pager url={ctx.url} next={next} />
      </>,
    );
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    await leaveWaitlist(ctx.state.services, event, (await readForm(ctx.req)).values.id ?? "", staff);
    return ctx.redirect(ctx.url.pathname + ctx.url.search, 303);
  },
});

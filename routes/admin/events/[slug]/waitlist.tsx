import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { EntryTable } from "@/components/changes/EntryTable.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { listEntries, waitlistFigures } from "@/lib/waitlist/entries.ts";
import { leaveWaitlist } from "@/lib/waitlist/join.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const { db: { sql }, config } = ctx.state.services;
    const { items, next } = await listEntries(sql, event.id, ctx.url.searchParams.get("after"));
    const { waitingParties, waitingSeats, offered, ordered } = await waitlistFigures(sql, event.id);
    const figures = {
      "Parties waiting": waitingParties,
      "Seats wanted": waitingSeats,
      "Open offers": offered,
      "Offers taken": ordered,
    };
    ctx.state.title = `Waitlist · ${event.title}`;
    return await ctx.render(
      <>
        <EventTabs event={event} staff={staff} current="waitlist" locale={config.LOCALE} />
        <dl class="stats">
          {Object.entries(figures).map(([name, count]) => (
            <div key={name} class="stat">
              <dt>{name}</dt>
              <dd>{count.toLocaleString(config.LOCALE)}</dd>
            </div>
          ))}
        </dl>
        {items.length > 0
          ? <EntryTable entries={items} timeZone={event.timeZone} locale={config.LOCALE} />
          : (
            <EmptyState
              title="Nobody is waiting"
              action={{ href: `/events/${event.slug}`, label: "See the event's page" }}
            >
              When the event sells out, its page invites buyers to join. Seats that come back are offered to
              them in order.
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

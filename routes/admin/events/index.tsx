import { page } from "fresh";
import { EmbedLine } from "@/components/admin/EmbedLine.tsx";
import { listByShow } from "@/lib/events/editing/list_shows.ts";
import { msg } from "@/lib/i18n/message.ts";
import { Done } from "@/components/events_admin/Done.tsx";
import { EventTable } from "@/components/events_admin/EventTable.tsx";
import { RemoveDemo } from "@/components/events_admin/RemoveDemo.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { hasDemo } from "@/lib/demo/remove_demo.ts";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { listProgramme } from "@/lib/events/editing/list_events.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

const DONE = {
  deleted: msg("The event is deleted."),
  demo: msg("The demo is removed."),
  "demo-in-use": msg("The demo is removed, except for what has real orders or is used by your own events."),
};

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireRole(ctx, "manager");
    const { sql } = ctx.state.services.db;
    const query = ctx.url.searchParams;
    const when = query.get("when") === "past" ? "past" : "upcoming";
    const words = parseInput(lineSchema, query.get("q") ?? "");
    const mayAdd = staff.eventIds === null;
    const events = await (mayAdd ? listByShow : listProgramme)(sql, staff, {
      when,
      words,
      after: query.get("after"),
    });
    ctx.state.title = ctx.state.t("Events");
    return page({ events, when, words, mayAdd, demo: mayAdd && await hasDemo(sql) });
  },
});

export default define.page<typeof handler>(
  ({ data: { events, when, words, mayAdd, demo }, state: { t, services }, url }) => {
    const add = { href: "/admin/events/new", label: t("Create an event") };
    const noMatch = when === "past" ? t("No past event matches") : t("No upcoming event matches");
    const all = { href: "/admin/events", label: t("Show upcoming events") };
    return (
      <>
        <PageHead title={t("Events")}>
          {mayAdd && <a class="button" href="/admin/imports">{t("Moving in")}</a>}
          {mayAdd && <a class="button" href="/admin/promos">{t("Codes for everything")}</a>}
          {mayAdd && <a class="button primary" href={add.href}>{t("New event")}</a>}
        </PageHead>
        <Done url={url} messages={DONE} />
        <nav class="tabs" aria-label={t("Which events")}>
          <a href="/admin/events" aria-current={when === "upcoming" ? "page" : undefined}>{t("Upcoming")}</a>
          <a href="/admin/events?when=past" aria-current={when === "past" ? "page" : undefined}>
            {t("Past")}
          </a>
        </nav>
        {(words || events.items.length > 0) && (
          <form class="inline-form" role="search">
            <input type="hidden" name="when" value={when} />
            <Field name="q" type="search" label={t("Title, artist or venue")} value={words} maxLength={200} />
            <button type="submit" class="button">{t("Search")}</button>
          </form>
        )}
        {events.items.length > 0
          ? <EventTable events={events} url={url} />
          : words || when === "past"
          ? <EmptyState title={words ? noMatch : t("No past events")} action={all} />
          : (
            <EmptyState title={t("No upcoming events")} action={mayAdd ? add : undefined}>
              {t("An event is one performance in one venue, with its prices.")}
            </EmptyState>
          )}
        <EmbedLine baseUrl={services.config.BASE_URL} />
        {demo && <RemoveDemo />}
      </>
    );
  },
);

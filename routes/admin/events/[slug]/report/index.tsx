import { Rich } from "@/components/i18n/Rich.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { Age } from "@/components/reports/Age.tsx";
import { Conflicts } from "@/components/reports/Conflicts.tsx";
import { Headline, Revenue, Sales, Section } from "@/components/reports/Figures.tsx";
import { formatsFor } from "@/components/reports/formats.ts";
import { TimeChart } from "@/components/reports/TimeChart.tsx";
import StaffMap, { type StaffMapProps } from "@/islands/StaffMap.tsx";
import { countAttendance } from "@/lib/door/attendance.ts";
import { listConflicts, reviewConflicts } from "@/lib/door/conflicts.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { getReport } from "@/lib/reports/report.ts";
import { scopeOf } from "@/lib/reports/scope.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { refreshAndReturn } from "@/web/admin/reports.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { seatMapProps } from "@/web/buying/seat_picking.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const { db, inventory } = ctx.state.services;
    const after = ctx.url.searchParams.get("after");
    const conflicts = await listConflicts(
      db,
      event.id,
      after ? serialId(after, msg("There is no such page.")) : undefined,
    );
    const report = await getReport(db, scopeOf(event));
    const attendance = await countAttendance(db.sql, event.id);
    const stock = await inventory.stockOf(event);
    const { map, sectionUrl, taken } = seatMapProps(ctx, event, stock);
    const words = islandWords(ctx.state.t, "StaffMap");
    const [sold, blocked] = (["sold", "blocked"] as const).map((state) =>
      encodeRuns(stock.view.idsIn(state))
    );
    const occupancy: StaffMapProps = { mode: "view", map, sectionUrl, taken, sold, blocked, words };
    ctx.state.title = ctx.state.t("Report: {title}", { title: event.title });
    return page({ event, staff, report, attendance, conflicts, occupancy });
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const { reviewed } = (await readForm(ctx.req)).values;
    if (reviewed === undefined) return await refreshAndReturn(ctx);
    await reviewConflicts(
      ctx.state.services.db,
      staff,
      event.id,
      serialId(reviewed, msg("There is no such conflict.")),
    );
    return ctx.redirect(`${ctx.url.pathname}#conflicts`, 303);
  },
});

export default define.page<typeof handler>(
  ({ data: { event, staff, report, attendance, conflicts, occupancy }, state: { t }, url }) => {
    const formats = formatsFor(event.currency, t.locale);
    const csv = (name: string): string => `/admin/events/${event.slug}/report/${name}.csv`;
    return (
      <>
        <EventTabs event={event} staff={staff} current="report" />
        <div class="spread">
          <Age freshness={report.freshness} refreshable />
          <a class="button small" href={csv("tickets")} download>{t("Download all tickets as CSV")}</a>
        </div>
        <Headline report={report} formats={formats} capacity={occupancy.map.placeCount} />
        <Sales report={report} formats={formats} csv={csv("sales")} />
        <Revenue report={report} formats={formats} csv={csv("revenue")} />
        <Section title={t("Check-ins")} card>
          {(event.allowReentry || attendance.outside > 0) && (
            <p>
              <Rich
                text={msg("<b>{inside, number} inside</b> now, and {outside, number} out.", {
                  inside: attendance.inside,
                  outside: attendance.outside,
                })}
                tags={{ b: (text) => <strong>{text}</strong> }}
              />
            </p>
          )}
          {report.arrivals.periods.length > 0
            ? <TimeChart timeline={report.arrivals} what="arrivals" formats={formats} />
            : (
              <p class="muted">
                <Rich
                  text={msg("Nobody has been checked in. <link>Open the door</link>.")}
                  tags={{ link: (text) => <a href={`/admin/door/${event.slug}`}>{text}</a> }}
                />
              </p>
            )}
        </Section>
        <Conflicts conflicts={conflicts} timeZone={event.timeZone} url={url} />
        <Section title={t("Occupancy")}>
          <p class="muted small">{t("The map shows the hall as it was when you opened this page.")}</p>
          <StaffMap {...occupancy} />
        </Section>
      </>
    );
  },
);

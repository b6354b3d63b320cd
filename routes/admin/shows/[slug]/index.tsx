import { page } from "fresh";
import { EmbedLine } from "@/components/admin/EmbedLine.tsx";
import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { MonthChips, type Months } from "@/components/show/MonthChips.tsx";
import { Calendar } from "@/components/shows_admin/Calendar.tsx";
import { CalendarEntry } from "@/components/shows_admin/CalendarEntry.tsx";
import { DateList, type ShowDate, type Ticked } from "@/components/shows_admin/DateList.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { EarlierPlanNotice } from "@/components/venues/EarlierPlanNotice.tsx";
import { deleteDates, putBack, setOnDates } from "@/lib/events/editing/chosen_dates.ts";
import { listDates } from "@/lib/events/editing/list_shows.ts";
import { listOutdated } from "@/lib/events/editing/plan_step.ts";
import { ownFields } from "@/lib/events/editing/show_values.ts";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { readDates, readShow } from "@/lib/events/find_show.ts";
import { isToCome, type Show } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, orPageAgain } from "@/web/http/form_page.ts";
import { monthPage } from "@/web/http/month_page.ts";

const DONE = {
  copied: msg("The dates are added."),
  label: msg("The label is saved."),
  publish: msg("The dates are on sale."),
  drafts: msg("The dates are on sale."),
  pause: msg("Online sales are paused for those dates."),
  reset: msg("Those dates follow the show again."),
  delete: msg("The dates are deleted."),
};

interface Data {
  show: Show;
  dates: ShowDate[];
  months: Months | null;
  /** Over the whole run. */
  totals: { sold: number; places: number; drafts: number };
  /** How many dates are behind their venue's plan. */
  outdated: number;
  ticked?: Ticked;
  refusal?: Refusal;
}

async function load(ctx: Ctx, showId: string): Promise<Data> {
  const { sql } = ctx.state.services.db;
  const [show, all] = [await readShow(sql, showId), await listDates(sql, showId)];
  const { dates, months } = monthPage(all, ctx.url.searchParams.get("month"));
  const playing = all.filter(({ status }) => status !== "cancelled");
  ctx.state.title = show.title;
  return {
    show,
    dates: dates.map((date) => ({ ...date, differences: isToCome(date) ? ownFields(show, date) : [] })),
    months,
    outdated: (await listOutdated(sql, { showId })).length,
    totals: {
      sold: playing.reduce((sum, { sold }) => sum + sold, 0),
      places: playing.reduce((sum, { placeCount }) => sum + placeCount, 0),
      drafts: all.filter((date) => isToCome(date) && date.status === "draft").length,
    },
  };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, (await staffShow(ctx)).show.id));
  },

  async POST(ctx) {
    const { services } = ctx.state;
    const { show, staff } = await staffShow(ctx);
    const form = await readForm(ctx.req);
    const { intent, all, label = "" } = form.values;
    const ticked = { ids: form.all("date").map(Number), all: all !== undefined, label };
    const dates = (await readDates(services.db.sql, show.id)).filter((date) =>
      intent === "drafts"
        ? isToCome(date) && date.status === "draft"
        : ticked.ids.includes(date.id) || (ticked.all && isToCome(date))
    );
    const chosen = { showId: show.id, ids: dates.map(({ id }) => id) };
    const publish = (): Promise<void> => setOnDates(services, staff, chosen, { status: "on_sale" });
    const work = byIntent<() => Promise<boolean | void>>(form, {
      drafts: publish,
      publish,
      pause: () => setOnDates(services, staff, chosen, { status: "paused" }),
      label: () =>
        setOnDates(services, staff, chosen, parseInput(eventSchema.pick({ label: true }), { label })),
      reset: () => putBack(services, staff, chosen),
      delete: () => deleteDates(services, staff, chosen),
    });
    return await orPageAgain(async () => {
      if (dates.length === 0 && intent !== "drafts") {
        throw invalidField("date", msg("Tick at least one date."));
      }
      if (await work() === false) return ctx.redirect("/admin/events?done=deleted", 303);
      const query = new URLSearchParams([...ctx.url.searchParams, ["done", intent]]);
      return ctx.redirect(`/admin/shows/${show.slug}?${query}`, 303);
    }, async (refusal): Promise<Data> => ({
      ...await load(ctx, show.id),
      ticked: { ...ticked, labelError: refusal.details.fields?.label },
      refusal,
    }));
  },
});

export default define.page<typeof handler>(
  ({ data: { show, dates, months, totals, outdated, ticked, refusal }, state: { t, services }, url }) => {
    const view = url.searchParams.get("view") === "calendar" ? "calendar" : "list";
    const href = (view: string, month = months?.current): string =>
      `/admin/shows/${show.slug}?${new URLSearchParams({ view, ...month && { month } })}`;
    const added = url.searchParams.get("added")?.match(/^\d{1,4}$/)?.[0];
    return (
      <>
        <ShowTabs show={show} current="dates" />
        <Done url={url} messages={DONE} />
        <EarlierPlanNotice count={outdated} href={`/admin/shows/${show.slug}/plan`} />
        {added && (
          <Notice tone="success">
            {t(
              "{count, plural, =0 {The show has all those dates already.} one {# date is added.} other {# dates are added.}}",
              { count: Number(added) },
            )}
          </Notice>
        )}
        {refusal && (
          <Notice tone="danger" title={t("Nothing has been saved yet")}>
            {t(ticked?.labelError ?? refusal.text)}
          </Notice>
        )}
        <div class="spread">
          <nav class="chips" aria-label={t("View")}>
            <a class="chip" href={href("list")} aria-current={view === "list" || undefined}>{t("List")}</a>
            <a class="chip" href={href("calendar")} aria-current={view === "calendar" || undefined}>
              {t("Calendar")}
            </a>
          </nav>
          <p class="muted">{t("{sold, number} of {places, number} places sold", totals)}</p>
          {totals.drafts > 0 && (
            <form method="post" action={href(view)}>
              <button type="submit" name="intent" value="drafts" class="button primary">
                {t("Publish {count, plural, one {# draft} other {# drafts}}", { count: totals.drafts })}
              </button>
            </form>
          )}
        </div>
        <MonthChips months={months} href={href(view, "MONTH")} />
        {view === "list"
          ? <DateList dates={dates} action={href(view)} ticked={ticked} />
          : <Calendar dates={dates} entry={(date) => <CalendarEntry key={date.id} date={date} />} />}
        <EmbedLine baseUrl={services.config.BASE_URL} showSlug={show.slug} />
      </>
    );
  },
);

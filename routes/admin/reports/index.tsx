import { page } from "fresh";
import { Rich } from "@/components/i18n/Rich.tsx";
import { Age } from "@/components/reports/Age.tsx";
import { EventTable } from "@/components/reports/EventTable.tsx";
import { Headline, Revenue, Sales, Section } from "@/components/reports/Figures.tsx";
import { BookSelect, ShowSelect } from "@/components/reports/Filters.tsx";
import { formatsFor } from "@/components/reports/formats.ts";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { listEventSales } from "@/lib/reports/event_sales.ts";
import { getReport } from "@/lib/reports/report.ts";
import { bookKey, listShowChoices } from "@/lib/reports/scope.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { chosenBook, readPeriod, refreshAndReturn } from "@/web/admin/reports.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const chosen = await chosenBook(ctx, requireRole(ctx, "manager"));
    const { db } = ctx.state.services;
    ctx.state.title = ctx.state.t("Reports");
    const period = await orRefusal(() => readPeriod(ctx));
    const refusal = period instanceof Refusal ? period : null;
    const scope = chosen && !(period instanceof Refusal) && { ...chosen.scope, ...period };
    const figures = scope && {
      report: await getReport(db, scope),
      events: await listEventSales(db.sql, scope, ctx.url.searchParams.get("after")),
    };
    const shows = chosen ? await listShowChoices(db.sql, scope || chosen.scope) : [];
    return page(
      { chosen, figures, shows, errors: refusal?.details.fields },
      refusal ? answerTo(refusal) : undefined,
    );
  },

  POST(ctx) {
    requireRole(ctx, "manager");
    return refreshAndReturn(ctx);
  },
});

export default define.page<typeof handler>(
  ({ data: { chosen, figures, shows, errors }, state: { t }, url }) => {
    if (!chosen) {
      return (
        <>
          <PageHead title={t("Reports")} />
          <EmptyState
            title={t("Nothing to report yet")}
            action={{ href: "/admin/events", label: t("Go to events") }}
          >
            {t("Sales, revenue and check-ins appear here once there is an event.")}
          </EmptyState>
        </>
      );
    }

    const formats = formatsFor(chosen.scope.currency, t.locale);
    const typed = (name: string): string => url.searchParams.get(name) ?? "";
    const csv = (name: string): string => `/admin/reports/${name}.csv${url.search}`;
    return (
      <>
        <PageHead
          title={t("Reports")}
          lead={chosen.scope.testMode && t("These are test sales. No real money changed hands.")}
        >
          {figures && <Age freshness={figures.report.freshness} refreshable />}
        </PageHead>
        <p>
          {t("These figures go by the date of the performance, whenever its tickets were paid for.")}{" "}
          {!chosen.scope.eventIds && (
            <Rich
              text={msg(
                "For the money taken in a day, a month or a year, see <link>the takings in the books</link>.",
              )}
              tags={{ link: (text) => <a href={`/admin/books?book=${bookKey(chosen.scope)}`}>{text}</a> }}
            />
          )}
        </p>
        <form class="inline-form books-filter">
          <BookSelect books={chosen.books} chosen={chosen.scope} />
          <Field
            name="from"
            type="date"
            label={t("Performances from")}
            value={typed("from")}
            error={errors?.from}
          />
          <Field name="to" type="date" label={t("To")} value={typed("to")} error={errors?.to} />
          <ShowSelect shows={shows} value={typed("show")} error={errors?.show} />
          <button type="submit" class="button">{t("Show")}</button>
        </form>
        {figures && (
          <>
            <Headline report={figures.report} formats={formats} />
            <Sales report={figures.report} formats={formats} csv={csv("sales")} />
            <Section title={t("Events")} csv={csv("events")}>
              <EventTable events={figures.events.items} formats={formats} />
              <Pager url={url} next={figures.events.next} label={t("Later events")} />
            </Section>
            <Revenue report={figures.report} formats={formats} csv={csv("revenue")} />
          </>
        )}
      </>
    );
  },
);

import { page } from "fresh";
import { Age } from "@/components/reports/Age.tsx";
import { EventTable } from "@/components/reports/EventTable.tsx";
import { Headline, Revenue, Sales, Section } from "@/components/reports/Figures.tsx";
import { formatsFor } from "@/components/reports/formats.ts";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { listEventSales } from "@/lib/reports/event_sales.ts";
import { getReport } from "@/lib/reports/report.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { bookKey, chosenBook, readPeriod, refreshAndReturn } from "@/web/admin/reports.ts";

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
    return page(
      { chosen, figures, errors: refusal?.details.fields },
      refusal ? answerTo(refusal) : undefined,
    );
  },

  POST(ctx) {
    requireRole(ctx, "manager");
    return refreshAndReturn(ctx);
  },
});

export default define.page<typeof handler>(({ data: { chosen, figures, errors }, state: { t }, url }) => {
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
  const books = chosen.books.map((book) => ({
    value: bookKey(book),
    label: book.testMode
      ? t("Test events in {currency}", { currency: book.currency })
      : t("Live events in {currency}", { currency: book.currency }),
  }));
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
      <form class="inline-form">
        <Select name="book" label={t("Sales of")} options={books} value={bookKey(chosen.scope)} />
        <Field
          name="from"
          type="date"
          label={t("Performances from")}
          value={typed("from")}
          error={errors?.from}
        />
        <Field name="to" type="date" label={t("To")} value={typed("to")} error={errors?.to} />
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
});

import { CashBookSection } from "@/components/box_office/CashBookSection.tsx";
import { CounterTabs } from "@/components/box_office/CounterTabs.tsx";
import { modernZoneName } from "@/components/events_admin/zone_names.ts";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Select } from "@/components/ui/Select.tsx";
import PrintButton from "@/islands/PrintButton.tsx";
import { cashUp, countSchema, type Day, daySchema, inBook, recordCount } from "@/lib/box_office/cash_up.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { filledParams, typedAmount } from "@/web/admin/counter.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

const ZONES = ["UTC", ...Intl.supportedValuesOf("timeZone").map(modernZoneName)];

export const handler = define.handlers({
  async GET(ctx) {
    requireRole(ctx, "box_office");
    const asked = parseInput(daySchema.partial(), filledParams(ctx));
    const timeZone = asked.timeZone ?? await sellerTimeZone(ctx.state.services.db);
    return await show(
      ctx,
      { timeZone, day: asked.day ?? Temporal.Now.plainDateISO(timeZone).toString() },
      EMPTY_FORM,
    );
  },

  async POST(ctx) {
    const staff = requireRole(ctx, "box_office");
    const { values } = await readForm(ctx.req);
    const day = parseInput(daySchema, { ...values });
    const result = await orRefusal(() => {
      const count = parseInput(countSchema, {
        ...values,
        testMode: values.testMode === "true",
        openingFloat: typedAmount(values, "openingFloat", values.currency) ?? 0,
        counted: typedAmount(values, "counted", values.currency),
      });
      return recordCount(ctx.state.services.db, staff, count);
    });
    if (result instanceof Refusal) return await show(ctx, day, { values, refusal: result });
    return ctx.redirect(`${ctx.url.pathname}?${new URLSearchParams(day)}&saved`, 303);
  },
});

async function show(ctx: Ctx, day: Day, { values, refusal }: FormState): Promise<Response> {
  const staff = requireRole(ctx, "box_office");
  const { services: { db }, t } = ctx.state;
  const books = await cashUp(db, staff, day);
  const posted = books.find((book) =>
    inBook(book, { testMode: values.testMode === "true", currency: values.currency })
  );
  const date = Temporal.PlainDate.from(day.day).toLocaleString(t.locale, { dateStyle: "full" });
  ctx.state.title = t("Cash up");
  return await ctx.render(
    <>
      <PageHead
        title={t("Cash up")}
        lead={t("{date}, from midnight to midnight in {timeZone}", { date, timeZone: day.timeZone })}
      >
        <PrintButton label={t("Print")} />
      </PageHead>
      <CounterTabs path={ctx.url.pathname} />
      <form class="inline-form no-print">
        <Field name="day" label={t("Day")} type="date" min="2000-01-01" max="2999-12-31" value={day.day} />
        <Select
          name="timeZone"
          label={t("Time zone")}
          value={day.timeZone}
          options={[...new Set([day.timeZone, ...ZONES])].sort()}
        />
        <button type="submit" class="button">{t("Show")}</button>
      </form>
      <FormNotice refusal={refusal} />
      {!refusal && ctx.url.searchParams.has("saved") && (
        <Notice tone="success">{t("The count is saved.")}</Notice>
      )}
      {books.length === 0 && (
        <EmptyState
          title={t("No takings on this day")}
          action={{ href: "/admin/box-office", label: t("Sell tickets") }}
        >
          {t("Money that staff take or hand back appears here. Online sales are in the books.")}
        </EmptyState>
      )}
      <div class="stack-large">
        {books.map((book) => (
          <CashBookSection
            key={`${book.testMode} ${book.currency}`}
            {...{ book, day }}
            self={staff.label}
            typed={book === posted ? values : {}}
            errors={(book === posted && refusal?.details.fields) || {}}
          />
        ))}
      </div>
    </>,
    refusal && answerTo(refusal),
  );
}

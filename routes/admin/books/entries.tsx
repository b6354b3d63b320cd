import { page } from "fresh";
import { TestNotice } from "@/components/books/BooksHead.tsx";
import { EntryTable } from "@/components/books/EntryTable.tsx";
import { booksHref } from "@/components/books/links.ts";
import { kindName, methodName, MOVEMENT_NAMES, periodText } from "@/components/books/wording.ts";
import { formatsFor } from "@/components/reports/formats.ts";
import { Stats } from "@/components/reports/Stats.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { listMovements } from "@/lib/books/movements.ts";
import { entryQuerySchema } from "@/lib/books/selection.ts";
import { addUp } from "@/lib/books/takings.ts";
import { getShow } from "@/lib/events/find_show.ts";
import { bookKey } from "@/lib/reports/scope.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { booksQuery, openBook } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { book } = await openBook(ctx);
    const query = booksQuery(ctx, entryQuerySchema, book);
    const { services, t } = ctx.state;
    const title = query.show && (await getShow(services, query.show.toLowerCase())).title;
    ctx.state.title = t("Entries");
    const timeZone = await sellerTimeZone(services.db);
    return page({ book, query, title, timeZone, entries: await listMovements(services.db, query) });
  },
});

export default define.page<typeof handler>(
  ({ data: { book, query, title, timeZone, entries }, state: { t }, url }) => {
    const formats = formatsFor(book.currency, t.locale);
    const { days, items, next } = entries;
    const { from = days[0]?.date, to = days.at(-1)?.date, show, method, movement, kind, taxPercent } = query;
    const { amount, tax } = addUp(days);
    const chosen = [
      from && to && periodText(t, { from, to }),
      title,
      movement && t(MOVEMENT_NAMES[movement]),
      method && t(methodName(method)),
      kind && t(kindName(kind)),
      taxPercent && formats.rate(Number(taxPercent)),
    ];
    return (
      <>
        <PageHead
          title={t("Entries")}
          back={{ href: booksHref("", { book: bookKey(book), from, to, show }), label: t("Takings") }}
          lead={chosen.filter(Boolean).join(" · ")}
        >
          <a class="button" href={`/admin/books/entries.csv${url.search}`} download>{t("Download CSV")}</a>
        </PageHead>
        <TestNotice book={book} />
        <Stats
          stats={[
            [
              t("Total"),
              formats.money(amount),
              t("on all pages of this list"),
            ],
            [t("Tax"), formats.money(tax), t("included in the total")],
            [t("Without tax"), formats.money(amount - tax), t("the total less its tax")],
          ]}
        />
        <p class="muted">
          {kind || taxPercent || show
            ? t(
              "Each row is the chosen part of one payment or refund. The CSV file has a line for each ticket and fee.",
            )
            : t("Each row is one payment or refund. The CSV file has a line for each ticket and fee.")}
        </p>
        {items.length > 0 && <EntryTable movements={items} formats={formats} timeZone={timeZone} />}
        <Pager url={url} next={next} label={t("Later entries")} />
      </>
    );
  },
);

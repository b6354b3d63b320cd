import { page } from "fresh";
import { TestNotice } from "@/components/books/BooksHead.tsx";
import { EntryTable } from "@/components/books/EntryTable.tsx";
import { booksHref } from "@/components/books/links.ts";
import { kindName, methodName, MOVEMENT_NAMES, periodText } from "@/components/books/wording.ts";
import { formatsFor } from "@/components/reports/formats.ts";
import { Stats } from "@/components/reports/Stats.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { listEntries } from "@/lib/books/entries.ts";
import { entryQuerySchema } from "@/lib/books/selection.ts";
import { addUp } from "@/lib/books/takings.ts";
import { getShow } from "@/lib/events/find_show.ts";
import { sum } from "@/lib/platform/money.ts";
import { bookKey } from "@/lib/reports/scope.ts";
import { booksQuery, openBook } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { book } = await openBook(ctx);
    const query = booksQuery(ctx, entryQuerySchema, book);
    const { services, t } = ctx.state;
    const title = query.show && (await getShow(services, query.show.toLowerCase())).title;
    ctx.state.title = t("Entries");
    return page({ book, query, title, entries: await listEntries(services.db, query) });
  },
});

export default define.page<typeof handler>(({ data: { book, query, title, entries }, state: { t }, url }) => {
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
            t("{count, plural, one {# entry} other {# entries}}", {
              count: sum(days.map((day) => day.entries)),
            }),
          ],
          [t("Tax"), formats.money(tax), t("included in the total")],
          [t("Without tax"), formats.money(amount - tax), t("on all pages of this list")],
        ]}
      />
      {items.length > 0 && <EntryTable entries={items} formats={formats} />}
      <Pager url={url} next={next} label={t("Later entries")} />
    </>
  );
});

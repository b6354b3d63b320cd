import { page } from "fresh";
import { BooksHead } from "@/components/books/BooksHead.tsx";
import { booksHref } from "@/components/books/links.ts";
import { OwedLists } from "@/components/books/OwedLists.tsx";
import { dayText } from "@/components/books/wording.ts";
import { BookSelect } from "@/components/reports/Filters.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { type Owed, owedQuerySchema, readOwed } from "@/lib/books/owed.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { bookKey } from "@/lib/reports/scope.ts";
import { booksQuery, openBook } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const opened = await openBook(ctx);
    ctx.state.title = ctx.state.t("What is owed");
    const query = await orRefusal(() => booksQuery(ctx, owedQuerySchema, opened.book));
    const refusal = query instanceof Refusal ? query : undefined;
    const owed: Owed | null = query instanceof Refusal ? null : await readOwed(ctx.state.services.db, query);
    return page({ ...opened, owed, error: refusal?.details.fields?.on }, refusal && answerTo(refusal));
  },
});

export default define.page<typeof handler>((
  { data: { books, book, today, owed, error }, state: { t }, url },
) => (
  <>
    <BooksHead
      current="owed"
      book={book}
      lead={owed && owed.on !== today
        ? t("At the end of {date}", { date: dayText(t, owed.on) })
        : t("As of now")}
    >
      {owed && (
        <a class="button" href={booksHref("/owed.csv", { book: bookKey(book), on: owed.on })} download>
          {t("Download CSV")}
        </a>
      )}
    </BooksHead>
    <form class="inline-form books-filter no-print">
      <BookSelect books={books} chosen={book} />
      <Field
        name="on"
        type="date"
        label={t("Date")}
        value={owed?.on ?? url.searchParams.get("on") ?? ""}
        error={error}
      />
      <button type="submit" class="button">{t("Show")}</button>
    </form>
    {owed && <OwedLists owed={owed} book={book} />}
  </>
));

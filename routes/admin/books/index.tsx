import { page } from "fresh";
import { BooksHead } from "@/components/books/BooksHead.tsx";
import { booksHref } from "@/components/books/links.ts";
import { PeriodForm } from "@/components/books/PeriodForm.tsx";
import { Takings } from "@/components/books/Takings.tsx";
import { periodText } from "@/components/books/wording.ts";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { listTakings } from "@/lib/books/takings.ts";
import { bookKey } from "@/lib/reports/scope.ts";
import { openPeriod } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { form, query, refusal } = await openPeriod(ctx);
    ctx.state.title = ctx.state.t("Takings");
    const takings = query && await listTakings(ctx.state.services.db, query);
    return page({ form, takings }, refusal && answerTo(refusal));
  },
});

export default define.page<typeof handler>(({ data: { form, takings }, state: { t } }) => (
  <>
    <BooksHead
      current="takings"
      book={form.book}
      lead={t("By the day that money moved, whenever the performance is. Each figure opens its entries.")}
    >
      {takings && (
        <a
          class="button"
          href={booksHref("/takings.csv", { book: bookKey(form.book), ...form.typed })}
          download
        >
          {t("Download CSV")}
        </a>
      )}
    </BooksHead>
    <PeriodForm path="" {...form} />
    {takings && <p class="print-only">{periodText(t, form.typed)}</p>}
    {takings?.length === 0 && (
      <EmptyState
        title={t("No money moved in this period")}
        action={{ href: "/admin/reports", label: t("Reports") }}
      >
        {t("Choose other dates above, or see sales by performance in the reports.")}
      </EmptyState>
    )}
    {takings && takings.length > 0 && <Takings takings={takings} book={form.book} period={form.typed} />}
  </>
));

import { page } from "fresh";
import { BooksHead } from "@/components/books/BooksHead.tsx";
import { booksHref } from "@/components/books/links.ts";
import { PeriodForm } from "@/components/books/PeriodForm.tsx";
import { FigureTable } from "@/components/reports/FigureTable.tsx";
import { formatsFor } from "@/components/reports/formats.ts";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { ACCOUNTS } from "@/lib/books/accounts.ts";
import { accountTotals, listJournal } from "@/lib/books/journal.ts";
import { sum } from "@/lib/platform/money.ts";
import { bookKey } from "@/lib/reports/scope.ts";
import { may } from "@/lib/staff/staff.ts";
import { openPeriod } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { form, query, refusal } = await openPeriod(ctx);
    ctx.state.title = ctx.state.t("Journal");
    const totals = query && accountTotals(await listJournal(ctx.state.services.db, query));
    return page({ form, totals }, refusal && answerTo(refusal));
  },
});

export default define.page<typeof handler>(({ data: { form, totals }, state: { t, staff } }) => {
  const { money, rate } = formatsFor(form.book.currency, t.locale);
  return (
    <>
      <BooksHead
        current="journal"
        book={form.book}
        lead={t("The takings for your accounting program. The file has one balanced entry for each day.")}
      >
        {staff && may(staff, "owner") && (
          <a class="button" href="/admin/books/accounts">{t("Account codes")}</a>
        )}
        {totals && (
          <a
            class="button primary"
            href={booksHref("/journal.csv", { book: bookKey(form.book), ...form.typed })}
            download
          >
            {t("Download CSV")}
          </a>
        )}
      </BooksHead>
      <PeriodForm path="/journal" {...form} />
      {totals && form.typed.to >= form.today && (
        <Notice tone="info">
          {t("Today is not over, so its entry may still change. Earlier days are final.")}
        </Notice>
      )}
      {totals?.length === 0 && (
        <EmptyState title={t("No money moved in this period")}>{t("Choose other dates above.")}</EmptyState>
      )}
      {totals && totals.length > 0 && (
        <FigureTable
          label={t("Totals by account")}
          head={[t("Account name"), t("Account code"), t("Debit"), t("Credit")]}
          rows={totals.map(({ account, taxPercent, code, debit, credit }) => [
            `${t(ACCOUNTS[account].name)}${taxPercent === null ? "" : ` · ${rate(taxPercent)}`}`,
            code,
            ...[debit, credit].map((amount) => amount === 0 ? "" : money(amount)),
          ])}
          foot={[
            t("Total"),
            "",
            ...(["debit", "credit"] as const).map((side) => money(sum(totals.map((line) => line[side])))),
          ]}
        />
      )}
    </>
  );
});

// What the pages and calls of the books read from a request.
import type { z } from "zod";
import type { PeriodFormProps } from "@/components/books/PeriodForm.tsx";
import { businessDay } from "@/lib/books/close_days.ts";
import { listJournal } from "@/lib/books/journal.ts";
import { owedQuerySchema, readOwed } from "@/lib/books/owed.ts";
import { around, type Period } from "@/lib/books/periods.ts";
import {
  type BookQuery,
  entryQuerySchema,
  type TakingsQuery,
  takingsQuerySchema,
} from "@/lib/books/selection.ts";
import { entriesCsv, journalCsv, owedCsv, takingsCsv } from "@/lib/books/spreadsheets.ts";
import { listTakings } from "@/lib/books/takings.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { type Dialect, dialectOf } from "@/lib/reports/csv.ts";
import { type Book, listShowChoices } from "@/lib/reports/scope.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";
import { filledParams } from "./counter.ts";
import { chosenBook, sendCsv } from "./reports.ts";

type BookFile = "takings.csv" | "entries.csv" | "journal.csv" | "owed.csv";

/** For a call: the query, once it is known that the caller may see all of the seller's money. */
export function booksQuery<Schema extends z.ZodType>(
  ctx: Ctx,
  schema: Schema,
  book?: Book,
): z.output<Schema> {
  requireUnconfined(ctx, "manager");
  return parseInput(schema, { ...filledParams(ctx), ...book && queryOf(book) });
}

/** For a page, which shows one book at a time. Before there is an event, that is the seller's own. */
export async function openBook(ctx: Ctx): Promise<{ books: Book[]; book: Book; today: string }> {
  const chosen = await chosenBook(ctx, requireUnconfined(ctx, "manager"));
  const { sql } = ctx.state.services.db;
  const { testMode, currency } = chosen?.scope ??
    { testMode: false, currency: (await readSeller(sql)).currency };
  return { books: chosen?.books ?? [], book: { testMode, currency }, today: await businessDay(sql) };
}

/** The period that a page is asked for, by default this month so far. `query` is null if the form has errors. */
export async function openPeriod(
  ctx: Ctx,
): Promise<{ form: PeriodFormProps; query: (TakingsQuery & Period) | null; refusal?: Refusal }> {
  const opened = await openBook(ctx);
  const { from, to, show } = filledParams(ctx);
  const asked = await orRefusal(() =>
    parseInput(takingsQuerySchema, { from, to, show, ...queryOf(opened.book) })
  );
  const refusal = asked instanceof Refusal ? asked : undefined;
  const last = to ?? (from > opened.today ? from : opened.today);
  const typed = { from: from ?? (refusal ? "" : around(last, "month").from), to: last, show };
  const shows = await listShowChoices(ctx.state.services.db.sql, {
    ...opened.book,
    eventIds: null,
    show: refusal ? undefined : show,
  });
  return {
    form: { ...opened, shows, typed, errors: refusal?.details.fields },
    query: asked instanceof Refusal ? null : { ...asked, ...typed },
    refusal,
  };
}

/** For a page's download: of its book, and as the local spreadsheets expect it. */
export async function downloadBookFile(ctx: Ctx, file: BookFile): Promise<Response> {
  const { book } = await openBook(ctx);
  return await sendBookFile(ctx, file, dialectOf(ctx.state.services.config.LOCALE), book);
}

export async function sendBookFile(
  ctx: Ctx,
  file: BookFile,
  dialect: Dialect,
  book?: Book,
): Promise<Response> {
  const { services: { db }, t } = ctx.state;
  if (file === "owed.csv") {
    const query = booksQuery(ctx, owedQuerySchema, book);
    const owed = await readOwed(db, query);
    return sendCsv(fileName(file, query, owed.on), await owedCsv(owed, query.testMode === "true", dialect));
  }
  const query = booksQuery(ctx, file === "entries.csv" ? entryQuerySchema : takingsQuerySchema, book);
  const body = file === "entries.csv"
    ? entriesCsv(db, query, dialect)
    : file === "journal.csv"
    ? journalCsv(await listJournal(db, query), t, dialect)
    : takingsCsv(await listTakings(db, query), dialect);
  return sendCsv(fileName(file, query, query.from, query.to), await body);
}

function fileName(file: string, { testMode }: BookQuery, ...dates: (string | undefined)[]): string {
  return `${
    [testMode === "true" && "test", file.replace(".csv", ""), ...dates].filter(Boolean).join("-")
  }.csv`;
}

function queryOf({ testMode, currency }: Book): BookQuery {
  return { testMode: testMode ? "true" : "false", currency };
}

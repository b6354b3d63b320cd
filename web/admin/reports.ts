import { parseInput } from "@/lib/platform/input.ts";
import { refreshNow } from "@/lib/reports/refresh.ts";
import { type Book, bookKey, listBooks, periodSchema, type Scope } from "@/lib/reports/scope.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { Ctx } from "@/web/http/define.ts";

export function sendCsv(filename: string, body: ReadableStream<Uint8Array>): Response {
  return new Response(body, {
    headers: {
      "content-type": "text/csv; charset=utf-8",
      "content-disposition": `attachment; filename="${filename}"`,
    },
  });
}

/** Answers the "Refresh now" button, which posts to the page that it is on. */
export async function refreshAndReturn(ctx: Ctx): Promise<Response> {
  await refreshNow(ctx.state.services.db);
  return ctx.redirect(ctx.url.pathname + ctx.url.search, 303);
}

/** The books open to this person, and all of their events in the one that the address asks for. Null if there are none. */
export async function chosenBook(
  ctx: Ctx,
  { eventIds }: Staff,
): Promise<{ books: Book[]; scope: Scope } | null> {
  const books = [...await listBooks(ctx.state.services.db.sql, eventIds)];
  const book = books.find((book) => bookKey(book) === ctx.url.searchParams.get("book")) ?? books[0];
  return book ? { books, scope: { ...book, eventIds } } : null;
}

export function readPeriod({ url: { searchParams } }: Ctx): Pick<Scope, "from" | "to" | "show"> {
  return parseInput(periodSchema, {
    from: searchParams.get("from") || undefined,
    to: searchParams.get("to") || undefined,
    show: searchParams.get("show") || undefined,
  });
}

import { owedQuerySchema, readOwed } from "@/lib/books/owed.ts";
import { booksQuery } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    return Response.json(await readOwed(ctx.state.services.db, booksQuery(ctx, owedQuerySchema)));
  },
});

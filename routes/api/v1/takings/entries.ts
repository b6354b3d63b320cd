import { listEntries } from "@/lib/books/entries.ts";
import { entryQuerySchema } from "@/lib/books/selection.ts";
import { entryJson } from "@/web/api/book_shapes.ts";
import { booksQuery } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { items, next } = await listEntries(ctx.state.services.db, booksQuery(ctx, entryQuerySchema));
    return Response.json({ items: items.map(entryJson), next });
  },
});

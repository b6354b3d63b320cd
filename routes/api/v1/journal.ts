import { listJournal } from "@/lib/books/journal.ts";
import { takingsQuerySchema } from "@/lib/books/selection.ts";
import { booksQuery } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const query = booksQuery(ctx, takingsQuerySchema);
    return Response.json({ items: await listJournal(ctx.state.services.db, query) });
  },
});

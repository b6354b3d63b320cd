import { takingsQuerySchema } from "@/lib/books/selection.ts";
import { listTakings } from "@/lib/books/takings.ts";
import { booksQuery } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const query = booksQuery(ctx, takingsQuerySchema);
    return Response.json({ items: await listTakings(ctx.state.services.db, query) });
  },
});

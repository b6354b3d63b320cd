import { msg } from "@/lib/i18n/message.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { dialectOf } from "@/lib/reports/csv.ts";
import { BOOK_FILES, openBook, sendBookFile } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

/** The downloads of the books, with the filters of their pages. */
export const handler = define.handlers({
  async GET(ctx) {
    const { book } = await openBook(ctx);
    const file = BOOK_FILES.find((name) => name === ctx.params.file);
    if (!file) throw notFound(msg("There is no such report."));
    return await sendBookFile(ctx, file, dialectOf(ctx.state.services.config.LOCALE), book);
  },
});

import { dialectOf } from "@/lib/reports/csv.ts";
import { sendDocumentsCsv } from "@/web/admin/documents.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: (ctx) => sendDocumentsCsv(ctx, dialectOf(ctx.state.t.locale)),
});

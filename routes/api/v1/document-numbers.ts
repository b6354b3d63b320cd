import { confirmNumbers, listSeries, nextNumbersSchema } from "@/lib/documents/numbering.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    return Response.json({ items: await listSeries(ctx.state.services.db.sql) });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const wanted = await readJson(ctx, nextNumbersSchema);
    return Response.json({ items: await confirmNumbers(ctx.state.services, staff, wanted) });
  },
});

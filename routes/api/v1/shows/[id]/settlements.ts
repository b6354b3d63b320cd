import { readShowSettlements } from "@/lib/books/settlement.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { show } = await staffShow(ctx);
    return Response.json({ items: await readShowSettlements(ctx.state.services.db, show.id) });
  },
});

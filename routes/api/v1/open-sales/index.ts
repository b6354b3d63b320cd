import { listOpenSales } from "@/lib/box_office/open_sales.ts";
import { openSaleJson } from "@/web/api/open_sales.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const sales = await listOpenSales(ctx.state.services.db.sql, requireRole(ctx, "manager"));
    return Response.json({ items: sales.map(openSaleJson) });
  },
});

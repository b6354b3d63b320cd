import { dropOpenSale } from "@/lib/box_office/open_sales.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    await dropOpenSale(ctx.state.services, requireRole(ctx, "manager"), ctx.params.id);
    return new Response(null, { status: 204 });
  },
});

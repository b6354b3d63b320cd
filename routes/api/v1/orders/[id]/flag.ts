import { clearFlag } from "@/lib/box_office/correct_order.ts";
import { define } from "@/web/http/define.ts";
import { staffForOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    const staff = staffForOrder(ctx, "box_office");
    await clearFlag(ctx.state.services.db, staff, ctx.params.id);
    return new Response(null, { status: 204 });
  },
});

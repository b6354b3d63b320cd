import { clearFlag } from "@/lib/box_office/correct_order.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    await clearFlag(ctx.state.services.db, staff, id);
    return new Response(null, { status: 204 });
  },
});

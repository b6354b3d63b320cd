import { cancelUnpaid } from "@/lib/box_office/mark_paid.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    await cancelUnpaid(ctx.state.services, staff, id);
    return new Response(null, { status: 204 });
  },
});

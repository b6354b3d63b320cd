import { cancelUnpaid } from "@/lib/payments/mark_paid.ts";
import { define } from "@/web/define.ts";
import { staffForOrder } from "@/web/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = staffForOrder(ctx, "box_office");
    await cancelUnpaid(ctx.state.services, staff, ctx.params.id);
    return new Response(null, { status: 204 });
  },
});

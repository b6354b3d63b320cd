import { handBackSchema } from "@/lib/box_office/settling.ts";
import { markHandedBack } from "@/lib/payments/refund.ts";
import { readJson } from "@/web/body.ts";
import { define } from "@/web/define.ts";
import { staffForOrder } from "@/web/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = staffForOrder(ctx, "box_office");
    const { refund } = await readJson(ctx, handBackSchema);
    await markHandedBack(ctx.state.services, staff, ctx.params.id, refund);
    return new Response(null, { status: 204 });
  },
});

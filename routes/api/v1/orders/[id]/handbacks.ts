import { handBackSchema } from "@/lib/box_office/settling.ts";
import { markHandedBack } from "@/lib/refunds/refund.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffForOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = staffForOrder(ctx, "box_office");
    const { refund } = await readJson(ctx, handBackSchema);
    await markHandedBack(ctx.state.services, staff, ctx.params.id, refund);
    return new Response(null, { status: 204 });
  },
});

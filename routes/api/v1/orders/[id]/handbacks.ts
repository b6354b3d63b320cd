import { handBackSchema } from "@/lib/refunds/refund.ts";
import { markHandedBack } from "@/lib/refunds/refund.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { refund, method } = await readJson(ctx, handBackSchema);
    await markHandedBack(ctx.state.services, staff, id, refund, method);
    return new Response(null, { status: 204 });
  },
});

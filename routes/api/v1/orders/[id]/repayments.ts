import { repaymentSchema } from "@/lib/box_office/settling.ts";
import { payOwed } from "@/lib/payments/refund.ts";
import { readJson } from "@/web/body.ts";
import { define } from "@/web/define.ts";
import { staffForOrder } from "@/web/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = staffForOrder(ctx, "box_office");
    const { how } = await readJson(ctx, repaymentSchema);
    await payOwed(ctx.state.services, staff, ctx.params.id, how);
    return new Response(null, { status: 204 });
  },
});

import { cancellationQuery, cancelUnpaid } from "@/lib/box_office/mark_paid.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { filledParams } from "@/web/admin/counter.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    await cancelUnpaid(ctx.state.services, staff, id, parseInput(cancellationQuery, filledParams(ctx)));
    return new Response(null, { status: 204 });
  },
});

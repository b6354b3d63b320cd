import { markPaid, markPaidSchema } from "@/lib/box_office/mark_paid.ts";
import { orderJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { services } = ctx.state;
    const input = await readJson(ctx, markPaidSchema);
    const order = await markPaid(services, staff, id, input, ctx.req.headers.get("idempotency-key"));
    return Response.json(orderJson(services.codes, order), { status: 201 });
  },
});

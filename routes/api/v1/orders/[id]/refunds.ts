import { refund, refundSchema } from "@/lib/refunds/refund.ts";
import { listRefunds } from "@/lib/refunds/return_money.ts";
import { orderJson } from "@/web/api/json.ts";
import { refundJson } from "@/web/api/payments.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { order } = await staffsOrder(ctx, "box_office");
    const { db } = ctx.state.services;
    const refunds = await listRefunds(db.sql, order);
    return Response.json({ items: refunds.map(refundJson), next: null });
  },

  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { services } = ctx.state;
    const input = await readJson(ctx, refundSchema);
    const key = ctx.req.headers.get("idempotency-key");
    const { order, amount } = await refund(services, staff, id, input, key);
    return Response.json({ ...orderJson(services.codes, order), amount }, { status: 201 });
  },
});

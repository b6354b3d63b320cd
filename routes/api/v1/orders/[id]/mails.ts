import { resend, resendSchema } from "@/lib/box_office/resend.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const input = await readJson(ctx, resendSchema);
    await resend(ctx.state.services, staff, id, input, ctx.req.headers.get("idempotency-key"));
    return new Response(null, { status: 202 });
  },
});

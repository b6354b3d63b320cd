import { dropSchema, dropSeats } from "@/lib/box_office/drop_seats.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { services } = ctx.state;
    const input = await readJson(ctx, dropSchema);
    const order = await dropSeats(services, staff, id, input, ctx.req.headers.get("idempotency-key"));
    return Response.json(staffOrderJson(services.codes, order), { status: 201 });
  },
});

import { reseat, reseatSchema } from "@/lib/box_office/reseat.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { readJson } from "@/web/body.ts";
import { define } from "@/web/define.ts";
import { staffForOrder } from "@/web/staff_order.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = staffForOrder(ctx, "box_office");
    const { services } = ctx.state;
    const order = await reseat(services, staff, ctx.params.id, await readJson(ctx, reseatSchema));
    return Response.json(staffOrderJson(services.codes, order), { status: 201 });
  },
});

import { correctionSchema, correctOrder } from "@/lib/box_office/correct_order.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";

export const handler = define.handlers({
  async PATCH(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { services } = ctx.state;
    const order = await correctOrder(services, staff, id, await readJson(ctx, correctionSchema));
    return Response.json(staffOrderJson(services.codes, order));
  },
});

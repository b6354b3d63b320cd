import { changeTerms, termsChangeSchema } from "@/lib/box_office/change_terms.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async PATCH(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { services } = ctx.state;
    const order = await changeTerms(services, staff, id, await readJson(ctx, termsChangeSchema));
    return Response.json(staffOrderJson(services.codes, order));
  },
});

import { counterRenewalSchema, renewAtCounter } from "@/lib/renewals/answer.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "box_office");
    const { services } = ctx.state;
    const input = await readJson(ctx, counterRenewalSchema);
    const { order, created } = await renewAtCounter(services, staff, ctx.params.id, input);
    return Response.json(staffOrderJson(services.codes, order), { status: created ? 201 : 200 });
  },
});

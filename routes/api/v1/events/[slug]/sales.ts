import { sellSeats, wholeSaleSchema } from "@/lib/box_office/sell.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const { services } = ctx.state;
    const input = await readJson(ctx, wholeSaleSchema);
    if (input.customerId || input.donation) requireUnconfined(ctx, "box_office");
    const key = ctx.req.headers.get("idempotency-key") ?? crypto.randomUUID();
    const { order, created } = await sellSeats(services, staff, event, input, key);
    return Response.json(staffOrderJson(services.codes, order), { status: created ? 201 : 200 });
  },
});

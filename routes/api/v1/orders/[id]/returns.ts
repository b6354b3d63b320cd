import { returnSchema, returnTickets } from "@/lib/refunds/return_tickets.ts";
import { orderJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services } = ctx.state;
    const input = await readJson(ctx, returnSchema);
    const key = ctx.req.headers.get("idempotency-key");
    const { order, amount } = await returnTickets(services, ctx.params.id, input, key);
    return Response.json({ ...orderJson(services.codes, order), amount }, { status: 201 });
  },
});

import { exchangeSchema, exchangeTickets } from "@/lib/checkout/check_out_exchange.ts";
import { orderJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services } = ctx.state;
    const input = await readJson(ctx, exchangeSchema);
    const key = ctx.req.headers.get("idempotency-key");
    const { order, created } = await exchangeTickets(services, ctx.params.id, input, key);
    return Response.json(orderJson(services.codes, order), { status: created || key ? 201 : 200 });
  },
});

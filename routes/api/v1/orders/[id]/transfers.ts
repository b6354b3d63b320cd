import { transferSchema, transferTickets } from "@/lib/changes/transfer.ts";
import { orderJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services } = ctx.state;
    const order = await transferTickets(services, ctx.params.id, await readJson(ctx, transferSchema));
    return Response.json(orderJson(services.codes, order), { status: 201 });
  },
});

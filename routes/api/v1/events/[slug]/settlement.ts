import { readSettlement } from "@/lib/books/settlement.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    return Response.json(await readSettlement(ctx.state.services.db, [event.id], event));
  },
});

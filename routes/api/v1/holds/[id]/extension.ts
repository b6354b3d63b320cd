import { extendHold } from "@/lib/inventory/hold_changes.ts";
import { getLiveHold } from "@/lib/inventory/live_hold.ts";
import { holdJson } from "@/web/api/json.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, hold, quote } = await getLiveHold(ctx.state.services, ctx.params.id);
    return Response.json(holdJson(event, await extendHold(ctx.state.services, event, hold.id), quote));
  },
});

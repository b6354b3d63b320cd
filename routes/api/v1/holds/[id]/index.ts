import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { holdSeats } from "@/lib/checkout/hold_seats.ts";
import { getLiveHold } from "@/lib/inventory/live_hold.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { holdJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, hold, quote } = await getLiveHold(ctx.state.services, ctx.params.id);
    return Response.json(holdJson(event, hold, quote));
  },
  async PUT(ctx) {
    const { services, client } = ctx.state;
    const request = await readJson(ctx, seatRequestSchema);
    const { event, hold } = await getLiveHold(services, ctx.params.id);
    const result = await holdSeats(services, event, request, { client }, { id: hold.id, current: hold });
    if (result instanceof Refusal) throw result;
    return Response.json(holdJson(event, result.hold, result.quote, result.split));
  },
  async DELETE(ctx) {
    await releaseHold(ctx.state.services, ctx.params.id);
    return new Response(null, { status: 204 });
  },
});

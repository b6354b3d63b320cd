import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { holdSeats } from "@/lib/checkout/hold_seats.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { holdJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { answerError } from "@/web/http/errors.tsx";
import { jsonAnswer } from "@/web/http/json_answer.ts";
import { passIdOf } from "@/web/buying/queue_pass.ts";
import { cachedPublicEvent, visibleEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const event = cachedPublicEvent(ctx) ?? await visibleEvent(ctx);
    const request = await readJson(ctx, seatRequestSchema);
    const buyer = { client: ctx.state.client, passId: passIdOf(ctx, event) };
    const result = await holdSeats(ctx.state.services, event, request, buyer);
    if (result instanceof Refusal) return answerError(ctx, result);
    return jsonAnswer(ctx, 201, holdJson(event, result.hold, result.quote, result.split));
  },
});

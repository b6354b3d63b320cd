import { holdSeats } from "@/lib/checkout/hold_seats.ts";
import type { Event } from "@/lib/events/event.ts";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { passIdOf } from "@/web/buying/queue_pass.ts";
import { readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { answerError } from "@/web/http/errors.tsx";
import { jsonAnswer } from "@/web/http/json_answer.ts";
import { holdJson } from "./json.ts";

/** Makes a buyer's hold on an event or a season. */
export async function holdAnswer(ctx: Ctx, event: Event): Promise<Response> {
  const request = await readJson(ctx, seatRequestSchema);
  const buyer = { client: ctx.state.client, passId: passIdOf(ctx, event) };
  const result = await holdSeats(ctx.state.services, event, request, buyer);
  if (result instanceof Refusal) return answerError(ctx, result);
  return jsonAnswer(ctx, 201, holdJson(event, result.hold, result.quote, result.split));
}

import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { objectionTo, suggestionsFor } from "@/lib/inventory/advice.ts";
import { STAFF_ORDER_LIMIT } from "@/lib/inventory/hold_places.ts";
import { checkSeatRequest } from "@/lib/inventory/seat_request.ts";
import { integerIdSchema, parseInput } from "@/lib/platform/input.ts";
import { getGuide } from "@/lib/venues/guide.ts";
import type { Ctx } from "@/web/http/define.ts";
import { readWish } from "./wish_form.ts";

const idsSchema = z.string().default("")
  .transform((text) => text ? text.split(",").map(Number) : [])
  .pipe(z.array(integerIdSchema).max(STAFF_ORDER_LIMIT));

const querySchema = z.object({ seats: idsSchema, own: idsSchema });

/** For the seat map: suggestions for the best-available form's fields, or else what speaks against `seats`. */
export async function adviceResponse(ctx: Ctx, event: Event): Promise<Response> {
  const { services, t } = ctx.state;
  const query = Object.fromEntries(ctx.url.searchParams);
  const { seats, own } = parseInput(querySchema, query);
  const best = readWish(query);
  const stock = await services.inventory.stockOf(event);
  checkSeatRequest(stock.hall, best ? { best } : { seats }, event.maxPerOrder);
  const answer = best
    ? { suggestions: suggestionsFor(t, event, stock, await getGuide(services, event), best, own) }
    : { objection: objectionTo(t, event, stock, seats, own) };
  return Response.json(answer, { headers: { "cache-control": "no-store" } });
}

import { MAX_HOLDS } from "@/lib/checkout/basket.ts";
import { holdSeats } from "@/lib/checkout/hold_seats.ts";
import { basketFull } from "@/lib/checkout/sort_basket.ts";
import type { Event } from "@/lib/events/event.ts";
import { isLive } from "@/lib/inventory/hold.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { addToBasket, readBasket } from "./browser_basket.ts";
import type { Visitor } from "./event_page.ts";
import { isRepost, type OwnHold, repostWithNewSecret } from "./own_hold.ts";
import { passIdOf } from "./queue_pass.ts";
import { toQueue } from "./season_queue.ts";
import { readSeatRequest, secondRequest } from "./seat_picking.ts";

/** Answers the map's form, or that for the best available, on the page of an event or a season. */
export async function reserveSeats(
  ctx: Ctx,
  event: Event,
  form: Form,
  own: OwnHold | null,
  visitor: Visitor,
): Promise<Response | Refusal> {
  const { services, client } = ctx.state;
  if (!visitor.admitted) return toQueue(ctx, event);
  const known = own && (!own.hold || isLive(own.hold)) ? { id: own.id, current: own.hold } : undefined;
  if (!known && !isRepost(ctx)) return repostWithNewSecret(ctx, event);
  const { hall } = await services.inventory.stockOf(event);
  const request = { ...readSeatRequest(form, hall), presaleCode: visitor.presaleCode };
  const basket = await readBasket(ctx);
  if (basket.live.filter(({ hold }) => hold.id !== known?.id).length >= MAX_HOLDS) return basketFull();
  const passId = known?.current ? null : passIdOf(ctx, event);
  const first = await holdSeats(services, event, request, { client, passId }, known);
  const second = secondRequest(form, hall, request, first);
  const result = second ? await holdSeats(services, event, second, { client, passId }, known) : first;
  return result instanceof Refusal ? result : addToBasket(ctx, basket, result);
}

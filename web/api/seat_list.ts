import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { keptCompanions } from "@/lib/inventory/companion_seats.ts";
import { PLACE_STATES } from "@/lib/inventory/place_state.ts";
import type { View } from "@/lib/inventory/view.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import { getGuide, type Guide } from "@/lib/venues/guide.ts";
import type { Ctx } from "@/web/http/define.ts";
import { sharedResponse } from "@/web/http/shared_response.ts";
import { seatJson } from "./json.ts";
import type { SeatJson } from "./shapes.ts";

/** A stadium's list takes a while to make, and must still be under a second old when it is sent. */
const SNAPSHOT_MS = 500;

export function seatListJson(
  event: Event,
  view: View,
  ids: Int32Array,
  { notes }: Guide,
): { items: SeatJson[] } {
  view.settle();
  const { hall, states } = view;
  const prices = new Map(
    hall.categories.map((category) => [category, priceOptions(event, category)[0]?.amount]),
  );
  const kept = keptCompanions(event, hall);
  const items: SeatJson[] = [];
  for (const id of ids) {
    const place = hall.place(id);
    const state = PLACE_STATES[states[id]];
    // It was removed while this request was on its way.
    if (!state) continue;
    const seat = seatJson(place, prices.get(place.category) ?? null, state === "free" ? "available" : state);
    if (notes.has(id)) seat.note = notes.get(id);
    if (kept?.has(id)) seat.companionOf = kept.get(id);
    items.push(seat);
  }
  return { items };
}

/** The places of an event or a season, or those of the section that the address names. */
export async function seatListAnswer(ctx: Ctx, event: Event): Promise<Response> {
  const { hall, view } = await ctx.state.services.inventory.stockOf(event);
  const name = ctx.url.searchParams.get("section");
  const ids = name === null ? hall.ids : hall.sections.find((section) => section.name === name)?.ids;
  if (!ids) throw invalidField("section", msg("This event has no such section."));
  const key = `${EVENTS_CACHE}seats/${eventPath(event)}/${hall.planId}/${ids[0]}+${ids.length}`;
  const cacheControl = event.status === "draft" ? "no-store" : "no-cache";
  return await sharedResponse(
    ctx,
    { key, ttlMs: SNAPSHOT_MS, cacheControl, wordless: true },
    async () => Response.json(seatListJson(event, view, ids, await getGuide(ctx.state.services, event))),
  );
}

import type { Event } from "@/lib/events/event.ts";
import { PLACE_STATES } from "@/lib/inventory/place_state.ts";
import type { View } from "@/lib/inventory/view.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import { seatJson } from "./json.ts";
import type { SeatJson } from "./shapes.ts";

export function seatListJson(
  event: Event,
  view: View,
  ids: Int32Array,
): { items: SeatJson[] } {
  view.settle();
  const { hall, states } = view;
  const prices = new Map(
    hall.categories.map((category) => [category, priceOptions(event, category)[0]?.amount]),
  );
  const items: SeatJson[] = [];
  for (const id of ids) {
    const place = hall.place(id);
    const state = PLACE_STATES[states[id]];
    // It was removed while this request was on its way.
    if (!state) continue;
    items.push(seatJson(place, prices.get(place.category) ?? null, state === "free" ? "available" : state));
  }
  return { items };
}

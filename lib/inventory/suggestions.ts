import type { Event } from "@/lib/events/event.ts";
import { findBest, type Pick, type Wish } from "./best_available.ts";
import { buyersRules, refuseSelection } from "./choose.ts";
import type { Stock } from "./inventory.ts";
import type { View } from "./view.ts";

/** So many of the best, whatever they cost. The rest are the best of other categories. */
const BEST = 3;
const MOST = 6;
const MOST_CATEGORIES_TRIED = 12;

/**
 * What best available would give, and then other places worth a look. Nothing is held. `own` are the places of the
 * asker's hold, which count as free.
 */
export function suggestPlaces(event: Event, stock: Stock, wish: Wish, own: number[]): Pick[] {
  const { view } = stock;
  view.settle();
  const { hall, segments } = view;
  const picks: Pick[] = [];
  const passed = new Set<number>();
  const search = {
    view,
    ...buyersRules(event, hall),
    ownSegments: new Set(own.map((id) => segments.of[id])),
    isOpen: (id: number): boolean => (view.isOpen(id) || own.includes(id)) && !passed.has(id),
  };
  const categoryOf = ({ placeIds }: Pick): string => hall.place(placeIds[0]).category;
  const add = (category: string | undefined): boolean => {
    const pick = findBest(search, { ...wish, category });
    if (!pick) return false;
    // An alternative keeps the party together, and is one that the buyer could have chosen.
    if (picks.length > 0 && (pick.split || refuseSelection(stock, pick.placeIds, { ...search, own }))) {
      return false;
    }
    picks.push(pick);
    // The seats next door, or other places in the same crowd, would be no real alternative.
    for (const id of pick.placeIds) for (const alike of placesLike(view, id, wish)) passed.add(alike);
    return true;
  };
  while (picks.length < BEST && add(wish.category));
  if (wish.category !== undefined || picks.length === 0) return picks;
  const others = hall.categories.filter((category) => !picks.some((pick) => categoryOf(pick) === category));
  for (const category of others.slice(0, MOST_CATEGORIES_TRIED)) if (picks.length < MOST) add(category);
  return picks;
}

function placesLike({ hall, segments }: View, id: number, { accessible }: Wish): Iterable<number> {
  const segment = segments.of[id];
  if (segment && !accessible) return hall.ids.subarray(segment.start, segment.end);
  if (hall.seat(id)) return [id];
  return hall.standingSections.findLast(({ start }) => start <= hall.indexOf(id))!.ids;
}

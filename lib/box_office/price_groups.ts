import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { Event } from "@/lib/events/event.ts";
import { type PriceOption, priceOptions } from "@/lib/pricing/prices.ts";
import type { Place } from "@/lib/venues/hall.ts";

/** The seats of one performance that have the same prices, and so can be counted together. */
export interface PriceGroup {
  /** It stays the same when the sale's seats change. */
  key: string;
  event: Event;
  categories: string[];
  /** The default first. */
  options: PriceOption[];
  places: Place[];
}

export function priceGroups(items: BasketItem[]): PriceGroup[] {
  return items.flatMap(({ hold, event, hall }) => {
    const held = hold.placeIds.map((id) => hall.place(id));
    const alike = Map.groupBy(hall.categories, (category) => JSON.stringify(priceOptions(event, category)));
    return [...alike.values()].map((categories) => {
      const places = held.filter(({ category }) => categories.includes(category));
      return {
        key: `${event.id}-${hall.categories.indexOf(categories[0])}`,
        event,
        categories: [...new Set(places.map(({ category }) => category))],
        options: priceOptions(event, categories[0]),
        places,
      };
    }).filter(({ places }) => places.length > 0);
  });
}

// A season is one item of a basket, and has a part, lines and tickets for each of its nights.
import type { Event } from "@/lib/events/event.ts";
import { seasonEvent } from "@/lib/events/season_event.ts";
import { type Hold, holdExpired } from "@/lib/inventory/hold.ts";
import { rowsOf } from "@/lib/inventory/season_hold.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { sum } from "@/lib/platform/money.ts";
import type { QuoteLine } from "@/lib/pricing/quote.ts";
import { nightShares } from "@/lib/pricing/season_shares.ts";
import { PASS_EVENT } from "@/lib/tickets/codes.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { BasketItem } from "./basket.ts";
import type { PricedItem } from "./price_basket.ts";

/** The item of a locked hold. `holds` has the rows of its other nights, unless one was deleted or went live. */
export function itemOf(
  hold: Hold,
  holds: Map<string, Hold>,
  events: Map<number, Event>,
  halls: Map<number, Hall>,
): BasketItem {
  const item = (row: Hold): BasketItem => ({
    hold: row,
    event: events.get(row.eventId)!,
    hall: halls.get(row.eventId)!,
  });
  if (!hold.season) return item(hold);
  const rows = rowsOf(hold).filter(({ id, eventId }) => holds.has(id) && events.has(eventId));
  if (rows.length < hold.season.nights.length && !hold.orderId) throw holdExpired();
  const nights = rows.map(({ id }) => item(holds.get(id)!));
  return { ...item(hold), event: seasonEvent(hold.season, nights.map(({ event }) => event)), nights };
}

/** One item for each performance. */
export function byNight<Item extends { nights?: Item[] }>(items: Item[]): Item[] {
  return items.some(({ nights }) => nights) ? items.flatMap((item) => item.nights ?? item) : items;
}

/** Splits each seat of a priced season over its nights. */
export function priceNights(
  { hold, event, seats }: PricedItem,
  nights: BasketItem[],
  orderId: string,
): PricedItem[] {
  const lists = nights.map((night) => night.event);
  const shares = seats.map(({ place, priceName, price, discount, waived }, at) => {
    const split = (amount: number): number[] => nightShares(amount, lists, place.category, priceName);
    const passId = derivedId(PASS_EVENT, "pass", orderId, hold.id, at);
    const season = { seasonId: event.season!.id, seasonTitle: event.title, passId };
    return { season, price: split(price), discount: split(discount), waived: waived && split(waived.price) };
  });
  return nights.map(({ hold, event, hall }, index) => {
    const own = shares.map(({ season, price, discount, waived }, at): QuoteLine => ({
      place: hall.place(hold.placeIds[at]),
      priceName: seats[at].priceName,
      price: price[index],
      discount: discount[index],
      fee: 0,
      waived: waived && { price: waived[index], fee: 0 },
      season,
    }));
    return { hold, event, hall, seats: own, total: sum(own.map(({ price }) => price)) };
  });
}

// What the seat map is told while a buyer chooses. It comes from memory alone, and holds nothing.
import type { Event } from "@/lib/events/event.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { quote } from "@/lib/pricing/quote.ts";
import { type Guide, remarksOn } from "@/lib/venues/guide.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import type { Wish } from "./best_available.ts";
import { buyersRules, refuseSelection } from "./choose.ts";
import type { Stock } from "./inventory.ts";
import { suggestPlaces } from "./suggestions.ts";

export interface Suggestion {
  ids: number[];
  /** Such as "Stalls C 11–12". */
  name: string;
  /** The total, and what else there is to know. */
  terms: string;
}

export interface Objection {
  text: string;
  /** The seats that it is about. */
  ids: number[];
}

export function suggestionsFor(
  t: Translator,
  event: Event,
  { hall, view }: Stock,
  guide: Guide,
  wish: Wish,
  own: number[],
): Suggestion[] {
  return suggestPlaces(event, view, wish, own).map(({ placeIds, split }) => {
    const places = placeIds.map((id) => hall.place(id));
    const { total } = quote(event, places);
    const terms = [
      total === 0 ? t("Free") : t.money(total, event.currency),
      split && t("Not all together"),
      ...new Set(placeIds.flatMap((id) => remarksOn(t, guide, id))),
    ];
    return { ids: placeIds, name: seatRanges(places).join(", "), terms: terms.filter(Boolean).join(" · ") };
  });
}

export function objectionTo(
  t: Translator,
  event: Event,
  stock: Stock,
  seats: number[],
  own: number[],
): Objection | undefined {
  stock.view.settle();
  const refusal = refuseSelection(stock, seats, { own, ...buyersRules(event, stock.hall) });
  return refusal ? { text: t(refusal.text), ids: refusal.details.seats as number[] } : undefined;
}

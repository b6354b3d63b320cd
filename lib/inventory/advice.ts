// What the seat map is told while a buyer chooses. It comes from memory alone, and holds nothing.
import type { Event } from "@/lib/events/event.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { quote } from "@/lib/pricing/quote.ts";
import { type Guide, remarksOn } from "@/lib/venues/guide.ts";
import type { Place } from "@/lib/venues/hall.ts";
import { numberRanges } from "@/lib/venues/seat_ranges.ts";
import type { Pick, Wish } from "./best_available.ts";
import { buyersRules, refuseSelection } from "./choose.ts";
import type { Stock } from "./inventory.ts";
import { suggestPlaces } from "./suggestions.ts";

export interface Suggestion {
  ids: number[];
  section: string;
  /** Such as "Row C, seats 11–12". */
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
  stock: Stock,
  guide: Guide,
  wish: Wish,
  own: number[],
): Suggestion[] {
  return withoutNotesFirst(suggestPlaces(event, stock, wish, own), guide).map(({ placeIds, split }) => {
    const places = placeIds.map((id) => stock.hall.place(id));
    const { total } = quote(event, places);
    const terms = [
      total === 0 ? t("Free // costs nothing") : t.money(total, event.currency),
      split && t("Not all together"),
      ...new Set(placeIds.flatMap((id) => remarksOn(t, guide, id))),
    ];
    return {
      ids: placeIds,
      section: sectionsOf(t, places),
      name: rowsOf(t, places),
      terms: terms.filter(Boolean).join(" · "),
    };
  });
}

/** A note is mostly a warning, so seats without one go ahead of the best, if they are of the same category. */
function withoutNotesFirst(picks: Pick[], { hall, notes }: Guide): Pick[] {
  const categoryOf = ({ placeIds }: Pick): string => hall.place(placeIds[0]).category;
  const plain = picks.find((pick) =>
    categoryOf(pick) === categoryOf(picks[0]) && !pick.placeIds.some((id) => notes.has(id))
  );
  return plain ? [plain, ...picks.filter((pick) => pick !== plain)] : picks;
}

function sectionsOf(t: Translator, places: Place[]): string {
  const names = [...new Set(places.map(({ section }) => section))];
  return names.map((name) => /^\d+$/.test(name) ? t("Section {name}", { name }) : name).join(", ");
}

function rowsOf(t: Translator, places: Place[]): string {
  return [...Map.groupBy(places, ({ section, row }) => `${section}\n${row}`).values()].map((inRow) => {
    const [{ row, standing }] = inRow;
    const count = inRow.length;
    if (standing) return t("{count, plural, other {# standing}}", { count });
    const numbers = numberRanges(inRow.map(({ number }) => number)).join(", ");
    return row
      ? t("Row {row}, {count, plural, one {seat} other {seats}} {numbers}", { row, count, numbers })
      : t("{count, plural, one {Seat} other {Seats}} {numbers}", { count, numbers });
  }).join("; ");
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

import type { Translator } from "@/lib/i18n/translator.ts";
import { fromRuns } from "@/lib/venues/id_runs.ts";
import type { MapData } from "@/lib/venues/map_data.ts";
import type { MapGuide } from "@/lib/venues/map_guide.ts";

export type Mode = "buy" | "block" | "view";

export interface Terms extends MapGuide {
  /** Buying (the default), blocking and releasing, or only looking. */
  mode?: Mode;
  /** In minor units, fees included. "*" prices every other category; one with no price is not for sale. */
  prices?: { category: string; amount: number }[];
  currency?: string;
  /** The most places that one may choose. */
  max?: number;
}

/** One colour on the map: a price when buying, and otherwise a category. */
export interface Band {
  name: string;
  amount?: number;
  price?: string;
}

/** What never changes while the page is open. */
export interface Offer {
  map: MapData;
  mode: Mode;
  max: number;
  bands: Band[];
  /** For each category, its index in `bands`, or -1 if it is not for sale. */
  bandOf: number[];
  /** The blocked places that may be sold, each with its block's name. */
  blockOf?: ReadonlyMap<number, string>;
  /** The venue's notes, by place id. */
  noteOf: ReadonlyMap<number, string>;
  /** By section index, the image that shows its view. */
  photoOf: (string | undefined)[];
  currency: string;
}

const BAND_COLOURS = 8;

export function makeOffer(t: Translator, map: MapData, terms: Terms): Offer {
  const { mode = "buy", prices = [], currency = "EUR", max = Infinity } = terms;
  const noteOf = new Map<number, string>();
  for (const [note, ids] of terms.notes ?? []) for (const id of fromRuns(ids)) noteOf.set(id, note);
  const photos = new Map(terms.photos);
  const photoOf = map.sections.map(({ name }) => photos.get(name));
  const common = { map: withPartsNamed(t, map), mode, max, currency, noteOf, photoOf };
  if (mode !== "buy") {
    return { ...common, bands: map.categories.map((name) => ({ name })), bandOf: [...map.categories.keys()] };
  }
  // A category's first price is its full one; concessions are chosen at checkout.
  const listed = new Map([...prices].reverse().map(({ category, amount }) => [category, amount]));
  const amountOf = map.categories.map((name) => listed.get(name) ?? listed.get("*"));
  const amounts = [...new Set(amountOf)].filter((amount) => amount !== undefined).sort((a, b) => b - a);
  const bands = amounts.map((amount) => {
    const names = map.categories.filter((_, category) => amountOf[category] === amount);
    return {
      name: bandName(t, names, map.categories.length),
      amount,
      price: amount === 0 ? t("Free // costs nothing") : t.money(amount, currency),
    };
  });
  return {
    ...common,
    bands,
    bandOf: amountOf.map((amount) => amount === undefined ? -1 : amounts.indexOf(amount)),
  };
}

function withPartsNamed(t: Translator, map: MapData): MapData {
  const sections = map.sections.map((section) => {
    const { name, part } = section;
    return part ? { ...section, name: t("{name}, part {part}", { name, part }) } : section;
  });
  return { ...map, sections };
}

function bandName(t: Translator, names: string[], categoryCount: number): string {
  if (names.length <= 2) return names.join(", ");
  return names.length === categoryCount
    ? t("All places")
    : t("{name} and {count, plural, other {# more}}", { name: names[0], count: names.length - 1 });
}

export function bandFor(offer: Offer, category: number): Band | undefined {
  return offer.bands[offer.bandOf[category]];
}

export function bandClass(band: number): string {
  return `band-${band % BAND_COLOURS}`;
}

import type { Draft } from "./draft.ts";

export interface Tally {
  seats: number;
  standing: number;
  wheelchair: number;
  /** The places of each category, in order of first appearance. */
  categories: Map<string, number>;
}

export function tally(draft: Draft): Tally {
  const seats = draft.sections.flatMap((section) => section.seats);
  const categories = new Map<string, number>();
  for (const { category } of seats) categories.set(category, (categories.get(category) ?? 0) + 1);
  for (const { category, capacity } of draft.areas) {
    categories.set(category, (categories.get(category) ?? 0) + capacity);
  }
  return {
    seats: seats.length,
    standing: draft.areas.reduce((sum, area) => sum + area.capacity, 0),
    wheelchair: seats.filter((seat) => seat.accessible).length,
    categories,
  };
}

const BAND_COUNT = 8;

/** A category keeps its colour for as long as it is in use; a new one gets the colour least used. */
export function assignBands(
  before: ReadonlyMap<string, number>,
  categories: ReadonlyMap<string, number>,
): Map<string, number> {
  const bands = new Map([...before].filter(([category]) => categories.has(category)));
  const uses = new Array<number>(BAND_COUNT).fill(0);
  for (const band of bands.values()) uses[band]++;
  for (const category of categories.keys()) {
    if (bands.has(category)) continue;
    const band = uses.indexOf(Math.min(...uses));
    bands.set(category, band);
    uses[band]++;
  }
  return bands;
}

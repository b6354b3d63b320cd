import { countItems, inTurns, itemLabel, labelKey, type Origins } from "./match_plans.ts";
import type { Labelled } from "./place_label.ts";
import type { Plan } from "./plan.ts";

/** The first of a list that may be as long as a stadium. */
export interface Sample<Item> {
  count: number;
  items: Item[];
}

/** A standing area counts as one item, with an empty row and number. */
export interface PlanDifferences {
  added: Sample<Labelled>;
  renamed: Sample<{ from: Labelled; to: Labelled }>;
  removed: Sample<Labelled>;
  /** Standing areas, with 0 for one that comes or goes. */
  capacities: { section: string; from: number; to: number }[];
  /** How many places go from one category to another. */
  categories: { from: string; to: string; count: number }[];
  /** How many seats become wheelchair places, or stop being so. */
  wheelchairChanges: number;
}

export const MAX_LISTED = 2000;

export async function comparePlans(from: Plan, to: Plan, origins: Origins): Promise<PlanDifferences> {
  const found: PlanDifferences = {
    added: { count: 0, items: [] },
    renamed: { count: 0, items: [] },
    removed: { count: 0, items: [] },
    capacities: [],
    categories: [],
    wheelchairChanges: 0,
  };
  const moves = new Map<string, PlanDifferences["categories"][number]>();
  const isKept = new Uint8Array(countItems(from));
  await inTurns(origins.length, (index) => {
    const origin = origins[index];
    const [seat, area] = [to.seats[index], to.standing[index - to.seats.length]];
    if (origin < 0) {
      if (seat) note(found.added, labelOf(seat));
      else found.capacities.push({ section: area.section, from: 0, to: area.capacity });
      return;
    }
    isKept[origin] = 1;
    const [oldSeat, oldArea] = [from.seats[origin], from.standing[origin - from.seats.length]];
    const [before, after] = [itemLabel(from, origin), itemLabel(to, index)];
    if (labelKey(before) !== labelKey(after)) {
      note(found.renamed, { from: labelOf(before), to: labelOf(after) });
    }
    if (seat && seat.accessible !== oldSeat.accessible) found.wheelchairChanges++;
    if (area && area.capacity !== oldArea.capacity) {
      found.capacities.push({ section: area.section, from: oldArea.capacity, to: area.capacity });
    }
    const move = { from: (oldSeat ?? oldArea).category, to: (seat ?? area).category, count: 0 };
    if (move.from === move.to) return;
    const key = `${move.from}\n${move.to}`;
    if (!moves.has(key)) moves.set(key, move);
    moves.get(key)!.count += seat ? 1 : Math.min(area.capacity, oldArea.capacity);
  });
  await inTurns(isKept.length, (origin) => {
    if (isKept[origin]) return;
    const area = from.standing[origin - from.seats.length];
    if (area) found.capacities.push({ section: area.section, from: area.capacity, to: 0 });
    else note(found.removed, labelOf(from.seats[origin]));
  });
  return { ...found, categories: [...moves.values()] };
}

function note<Item>(sample: Sample<Item>, item: Item): void {
  if (sample.count++ < MAX_LISTED) sample.items.push(item);
}

export function labelOf({ section, row, number }: Labelled): Labelled {
  return { section, row, number };
}

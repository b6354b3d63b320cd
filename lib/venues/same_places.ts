import type { Hall } from "./hall.ts";
import { fromRuns } from "./id_runs.ts";

/**
 * By the id of a place of `from`, the id of the same place in `to`, or 0. Versions of one plan know their places
 * whatever they are called, and other plans go by the names.
 */
export function samePlaceIds(from: Hall, to: Hall): Int32Array {
  const same = new Int32Array(from.lastId + 1);
  if (from.planId === to.planId) {
    for (const id of from.ids) same[id] = id;
    return same;
  }
  const related = from.lineage.familyId === to.lineage.familyId;
  const ids = new Map(keysOf(to, related).map((key, index) => [key, to.ids[index]]));
  keysOf(from, related).forEach((key, index) => same[from.ids[index]] = ids.get(key) ?? 0);
  return same;
}

/** In the plan's order. Standing places are told apart by their turn in their area. */
function keysOf({ plan: { seats, standing }, lineage }: Hall, related: boolean): string[] {
  const keys = fromRuns(lineage.keyRuns);
  return [
    ...seats.map(({ section, row, number }, index) =>
      related ? String(keys[index]) : JSON.stringify([section, row, number])
    ),
    ...standing.flatMap(({ section, capacity }, index) =>
      Array.from(
        { length: capacity },
        (_, turn) => `${turn} ${related ? keys[seats.length + index] : section}`,
      )
    ),
  ];
}

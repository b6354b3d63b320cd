import type { Hall, Numbering } from "./hall.ts";
import { toRuns } from "./id_runs.ts";
import type { Origins } from "./match_plans.ts";

/** What becomes of an event's ids on another plan. */
export interface CarriedIds extends Numbering {
  addedIds: number[];
  removedIds: number[];
}

/**
 * A place that the new plan still has keeps its id, and a new place gets one that the event has never had. A
 * standing area that shrinks loses the places of least `worth`, and of those the last.
 */
export function carryIds(from: Hall, to: Hall, origins: Origins, worth: (id: number) => number): CarriedIds {
  const ids: number[] = [];
  const addedIds: number[] = [];
  let { lastId } = from;
  const addNew = (): void => {
    ids.push(++lastId);
    addedIds.push(lastId);
  };
  const { seats, standing } = to.plan;
  for (const origin of origins.subarray(0, seats.length)) {
    if (origin < 0) addNew();
    else ids.push(from.ids[origin]);
  }
  standing.forEach(({ capacity }, index) => {
    const old = areaBefore(from, origins[seats.length + index]);
    const kept = old.length <= capacity
      ? old
      : old.toSorted((a, b) => worth(b) - worth(a) || a - b).slice(0, capacity).sort();
    for (const id of kept) ids.push(id);
    for (let count = kept.length; count < capacity; count++) addNew();
  });
  const isKept = new Uint8Array(lastId + 1);
  for (const id of ids) isKept[id] = 1;
  const removedIds = [...from.ids.filter((id) => !isKept[id])];
  return { sourceId: to.sourceId, idRuns: toRuns(ids), lastId, addedIds, removedIds };
}

/** The places of which some or all will go: whoever has one must be known before the ids are carried. */
export function idsAtRisk(from: Hall, to: Hall, origins: Origins): number[] {
  const isSafe = new Uint8Array(from.lastId + 1);
  const { seats, standing } = to.plan;
  for (const origin of origins.subarray(0, seats.length)) if (origin >= 0) isSafe[from.ids[origin]] = 1;
  standing.forEach(({ capacity }, index) => {
    const old = areaBefore(from, origins[seats.length + index]);
    if (old.length <= capacity) { for (const id of old) isSafe[id] = 1; }
  });
  return [...from.ids.filter((id) => !isSafe[id])];
}

function areaBefore({ standingSections, plan }: Hall, origin: number): Int32Array {
  return origin < 0 ? new Int32Array() : standingSections[origin - plan.seats.length].ids;
}

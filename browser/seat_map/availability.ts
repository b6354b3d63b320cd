import { decodeRuns } from "@/lib/inventory/runs.ts";
import type { MapSection } from "@/lib/venues/map_data.ts";
import type { Offer } from "./offer.ts";
import { categoryRuns } from "./seats.ts";

export const FREE = 0;
export const TAKEN = 1;
export const BLOCKED = 2;
export const SOLD = 3;
/** In the viewer's own hold: taken for everybody else. */
export const MINE = 4;

/** One of the states above for each place, by id. Never changed in place. */
export type States = Uint8Array;

/** Sets of ids as `decodeRuns` reads them, and the viewer's own hold. */
export interface Availability {
  taken?: string;
  blocked?: string;
  sold?: string;
  mine?: number[];
}

export interface Tally {
  /** Places that the viewer could have. */
  left: number;
  sold: number;
  blocked: number;
  wheelchairsLeft: number;
  /** The bands in which something is left. */
  bands: Set<number>;
}

export function initialStates(lastId: number, known: Availability): States {
  const states = new Uint8Array(lastId + 1);
  for (const id of decodeRuns(known.taken ?? "")) states[id] = TAKEN;
  for (const id of decodeRuns(known.sold ?? "")) states[id] = SOLD;
  for (const id of decodeRuns(known.blocked ?? "")) states[id] = BLOCKED;
  for (const id of known.mine ?? []) states[id] = MINE;
  return states;
}

/** The stream knows only taken and free, so a place that stays taken keeps what else is known of it. */
export function applySnapshot(before: States, runs: string): States {
  // A snapshot may predate the viewer's own hold; only a delta ends that.
  const states = before.map((state) => state === MINE ? MINE : FREE);
  for (const id of decodeRuns(runs)) states[id] = before[id] || TAKEN;
  return states;
}

export function applyDelta(before: States, delta: string): States {
  const [taken, freed = ""] = delta.split(".");
  const states = before.slice();
  for (const id of decodeRuns(taken)) states[id] ||= TAKEN;
  for (const id of decodeRuns(freed)) states[id] = FREE;
  return states;
}

export function isOpen(offer: Offer, states: States, id: number): boolean {
  const state = states[id];
  return state === BLOCKED
    ? offer.mode === "block" || !!offer.blockOf?.has(id)
    : state === FREE || state === MINE;
}

export function tally(offer: Offer, states: States, section: MapSection): Tally {
  const result: Tally = { left: 0, sold: 0, blocked: 0, wheelchairsLeft: 0, bands: new Set() };
  const wheelchairIds = section.wheelchairIds && new Set(section.wheelchairIds);
  for (const { category, firstId, count } of categoryRuns(section)) {
    const band = offer.bandOf[category];
    const leftBefore = result.left;
    for (let id = firstId; id < firstId + count; id++) {
      if (states[id] === SOLD) result.sold++;
      else if (states[id] === BLOCKED) result.blocked++;
      else if (states[id] !== TAKEN && band >= 0) {
        result.left++;
        if (wheelchairIds?.has(id)) result.wheelchairsLeft++;
      }
    }
    if (result.left > leftBefore) result.bands.add(band);
  }
  return result;
}

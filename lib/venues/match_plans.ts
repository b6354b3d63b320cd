import { setImmediate } from "node:timers/promises";
import { fromRuns, toRuns } from "./id_runs.ts";
import type { Hall, Lineage } from "./hall.ts";
import type { Labelled } from "./place_label.ts";
import type { Plan } from "./plan.ts";

/**
 * For each item of a plan, its index in an earlier plan, or -1 if it is new. A plan's items are its seats and
 * then its standing areas.
 */
export type Origins = Int32Array;

/** A stadium is worked through in turns of this many, so that no request waits for it. */
const ITEMS_A_TURN = 10_000;

export async function inTurns(count: number, visit: (index: number) => void): Promise<void> {
  for (let index = 0; index < count; index++) {
    visit(index);
    if ((index + 1) % ITEMS_A_TURN === 0) await setImmediate();
  }
}

export function countItems({ seats, standing }: Plan): number {
  return seats.length + standing.length;
}

export function itemLabel({ seats, standing }: Plan, index: number): Labelled {
  return seats[index] ?? { section: standing[index - seats.length].section, row: "", number: "" };
}

/** No name holds a line break. */
export function labelKey({ section, row, number }: Labelled): string {
  return `${section}\n${row}\n${number}`;
}

/** Pairs the items that have the same key, and then those left over that have the same name. */
export async function matchItems(from: Hall, to: Plan, keys?: ArrayLike<number>): Promise<Origins> {
  const origins = new Int32Array(countItems(to)).fill(-1);
  const isPaired = new Uint8Array(countItems(from.plan));
  const pair = (index: number, origin: number | undefined): void => {
    if (origin === undefined || isPaired[origin] || origins[index] >= 0) return;
    if (index < to.seats.length !== origin < from.plan.seats.length) return;
    origins[index] = origin;
    isPaired[origin] = 1;
  };
  if (keys) {
    const oldKeys = fromRuns(from.lineage.keyRuns);
    const byKey = new Map<number, number>();
    await inTurns(oldKeys.length, (origin) => byKey.set(oldKeys[origin], origin));
    await inTurns(origins.length, (index) => pair(index, byKey.get(keys[index])));
  }
  const byName = new Map<string, number>();
  await inTurns(isPaired.length, (origin) => {
    if (!isPaired[origin]) byName.set(labelKey(itemLabel(from.plan, origin)), origin);
  });
  await inTurns(origins.length, (index) => {
    if (origins[index] < 0) pair(index, byName.get(labelKey(itemLabel(to, index))));
  });
  return origins;
}

export function matchHalls(from: Hall, to: Hall): Promise<Origins> {
  const isRelated = from.lineage.familyId === to.lineage.familyId;
  return matchItems(from, to.plan, isRelated ? fromRuns(to.lineage.keyRuns) : undefined);
}

/** What the items that have another name in `to` are called there, by `labelKey` of the old name. */
export async function newNamesOf(from: Plan, to: Plan, origins: Origins): Promise<Map<string, Labelled>> {
  const newNames = new Map<string, Labelled>();
  await inTurns(origins.length, (index) => {
    if (origins[index] < 0) return;
    const [oldKey, name] = [labelKey(itemLabel(from, origins[index])), itemLabel(to, index)];
    if (oldKey !== labelKey(name)) newNames.set(oldKey, name);
  });
  return newNames;
}

/**
 * The lineage of a venue's next plan. `keys` are those that the editor sent back, with 0 for a new item. One that
 * only an earlier plan had counts too, so that saving that plan again undoes a removal.
 */
export async function nextLineage(before: Hall, plan: Plan, keys?: number[]): Promise<Lineage> {
  const oldKeys = fromRuns(before.lineage.keyRuns);
  const used = new Set(oldKeys);
  let { lastKey } = before.lineage;
  const newKeys = (await matchItems(before, plan, keys)).map((origin, index) => {
    if (origin >= 0) return oldKeys[origin];
    const key = keys?.[index];
    if (!key || key > before.lineage.lastKey || used.has(key)) return ++lastKey;
    used.add(key);
    return key;
  });
  return { familyId: before.lineage.familyId, keyRuns: toRuns(newKeys), lastKey };
}

/** The plan as it goes out to be edited, so that what comes back under another name is known again. */
export function withKeys({ plan, lineage }: Hall): Plan {
  const keys = fromRuns(lineage.keyRuns);
  return {
    ...plan,
    seats: plan.seats.map((seat, index) => ({ ...seat, key: keys[index] })),
    standing: plan.standing.map((area, index) => ({ ...area, key: keys[plan.seats.length + index] })),
  };
}

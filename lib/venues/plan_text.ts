import { setImmediate } from "node:timers/promises";
import { countPlaces, type Plan, type PlanSeat } from "./plan.ts";

/** A plan as it is stored. It passes between threads and the database without being parsed. */
export interface PlanText {
  json: string;
  placeCount: number;
  name?: string;
  /** Of an edited plan's seats and then its standing areas, with 0 for a new one. */
  keys?: number[];
}

const SLICE_CHARACTERS = 500_000;

export function planText(plan: Plan | PlanText): PlanText {
  return "json" in plan
    ? plan
    : { json: JSON.stringify(plan), placeCount: countPlaces(plan), name: plan.name };
}

/**
 * Parses a stadium's seats a slice at a time, and lets requests in between. A quotation mark inside a name is
 * escaped, and the one that ends a name has no letter after it, so no name can hold what is searched for here.
 */
export async function parsePlan(json: string): Promise<Plan> {
  const start = json.length > SLICE_CHARACTERS
    ? find(json, /[{,]"seats":\[\{/g, 0) + '{"seats":['.length
    : Infinity;
  const end = find(json, /\}\](,"[a-z]|\}$)/g, start) + 1;
  if (end === Infinity) return JSON.parse(json);
  const seats: PlanSeat[] = [];
  for (let from = start; from < end;) {
    const to = Math.min(end, find(json, /\},\{"[a-z]/g, from + SLICE_CHARACTERS) + 1);
    for (const seat of JSON.parse(`[${json.slice(from, to)}]`)) seats.push(seat);
    from = to + 1;
    await setImmediate();
  }
  return { ...JSON.parse(json.slice(0, start) + json.slice(end)), seats };
}

function find(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = Math.min(from, text.length);
  return pattern.exec(text)?.index ?? Infinity;
}

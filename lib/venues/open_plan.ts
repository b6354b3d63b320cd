import { setImmediate } from "node:timers/promises";
import { MAX_DRAWN_SEATS, preparingMap } from "./map_data.ts";
import type { Plan } from "./plan.ts";
import { parsePlan } from "./plan_text.ts";

const TURN_MS = 10;

/** A stored plan, ready to draw. A large one is made ready in short turns, so that no request waits for it. */
export async function openPlan(json: string): Promise<Plan> {
  const plan = await parsePlan(json);
  if (plan.seats.length <= MAX_DRAWN_SEATS) return plan;
  let turnBegan = performance.now();
  for (const _ of preparingMap(plan)) {
    if (performance.now() - turnBegan < TURN_MS) continue;
    await setImmediate();
    turnBegan = performance.now();
  }
  return plan;
}

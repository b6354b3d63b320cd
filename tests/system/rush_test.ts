import assert from "node:assert/strict";
import { readLoad } from "@/lib/platform/load.ts";
import { Rush } from "@/lib/platform/rush.ts";

interface Scene {
  /** The share of the request thread that selling takes, or null when nothing is sold. */
  selling: number | null;
  /** What mail adds to that, while it is let run. */
  mail?: number;
  machineIdle?: number;
  /** How many requests share a transaction. */
  batch?: number;
}

/** The share of ten seconds in which jobs were held back, in the last of these scenes. */
function heldBack(...scenes: Scene[]): number {
  const load = { threadMs: 0, machineMs: 0, machineIdleMs: 0 };
  let nowMs = 0;
  const rush = new Rush(() => ({ ...load }), () => nowMs);
  return scenes.map(({ selling, mail = 0, machineIdle = 0.5, batch = 1 }) => {
    let held = 0;
    for (let tick = 0; tick < 100; tick++) {
      if (selling !== null) rush.noteSale(batch);
      const on = rush.isOn();
      if (on) held++;
      for (let job = 0; !on && job < mail * 50; job++) rush.noteJob();
      nowMs += 100;
      load.threadMs += 100 * Math.min(1, (selling ?? 0) + (on ? 0 : mail));
      load.machineMs += 200;
      load.machineIdleMs += 200 * machineIdle;
    }
    return held / 100;
  }).at(-1)!;
}

Deno.test("jobs yield to selling that fills the request thread, or much of it on a full machine", () => {
  assert.ok(heldBack({ selling: 0.95, mail: 0.5 }) > 0.95);
  assert.ok(heldBack({ selling: 0.6, mail: 0.5, machineIdle: 0.05 }) > 0.95);
});

Deno.test("jobs yield while buyers queue for the database unless a whole core is free", () => {
  assert.ok(heldBack({ selling: 0.3, mail: 0.3, machineIdle: 0.3, batch: 40 }) > 0.95);
  assert.equal(heldBack({ selling: 0.3, mail: 0.3, machineIdle: 0.6, batch: 40 }), 0);
});

Deno.test("jobs do not yield to selling that leaves time, however many requests it is", () => {
  assert.equal(heldBack({ selling: 0.3, mail: 0.3 }), 0);
  assert.equal(heldBack({ selling: 0.1, mail: 0.1, machineIdle: 0 }), 0);
});

Deno.test("mail's own load is not taken for a rush", () => {
  assert.equal(heldBack({ selling: null, mail: 1, machineIdle: 0 }), 0);
  assert.ok(heldBack({ selling: 0.1, mail: 0.9, machineIdle: 0 }) <= 0.3);
});

Deno.test("a rush ends with the selling, or when that slackens", () => {
  assert.ok(heldBack({ selling: 1 }, { selling: null, mail: 1 }) <= 0.05);
  assert.ok(heldBack({ selling: 1 }, { selling: 0.2, mail: 0.3 }) <= 0.1);
});

Deno.test("the load that is read grows with work", () => {
  const before = readLoad();
  while (readLoad().machineMs < before.machineMs + 100);
  assert.ok(readLoad().threadMs > before.threadMs);
});

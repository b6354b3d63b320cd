import assert from "node:assert/strict";
import { MACHINE_FAULTS, SERVICE_FAULTS } from "./faults.ts";
import { simulate } from "./simulate.ts";

Deno.test("the invariants hold through one fault of every kind", async () => {
  const report = await simulate({ seed: 1, orders: 150, faults: 16 });
  assert.deepEqual(report.failures, []);
  assert.deepEqual(
    new Set(report.faults.keys()),
    new Set(Object.keys({ ...MACHINE_FAULTS, ...SERVICE_FAULTS })),
  );
  assert(report.feats.get("order paid by card") && report.feats.get("past day read"));
});

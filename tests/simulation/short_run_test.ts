import assert from "node:assert/strict";
import { MACHINE_FAULTS, SERVICE_FAULTS } from "./faults.ts";
import { simulate } from "./simulate.ts";

Deno.test("the invariants hold through one fault of every kind", async () => {
  const report = await simulate({ seed: 1, operations: 2_500, faults: 14, buyPercent: 15 });
  assert.deepEqual(report.failures, []);
  assert.deepEqual(
    new Set(report.faults.keys()),
    new Set(Object.keys({ ...MACHINE_FAULTS, ...SERVICE_FAULTS })),
  );
  assert(report.orders.has("test: paid") && report.orders.has("stripe: paid"));
});

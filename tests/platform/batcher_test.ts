import assert from "node:assert/strict";
import { Batcher } from "@/lib/platform/batcher.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

const LIMITS = { inFlight: 1, batchSize: 3, worthwhile: 3, lingerMs: 1, waiting: 4, waitMs: 600_000 };

Deno.test("requests that arrive during a batch share the next, in order, and past the bound are refused untried", async () => {
  const batches: number[][] = [];
  const batcher = new Batcher<number, number>(
    (requests) => (batches.push(requests), Promise.resolve(requests)),
    LIMITS,
  );
  const results = await Promise.all([1, 2, 3, 4, 5, 6].map((request) => batcher.submit(request)));
  assert.deepEqual(batches, [[1], [2, 3, 4], [5]]);
  assert.deepEqual(results.map((result) => result instanceof Refusal ? result.kind : result), [
    1,
    2,
    3,
    4,
    5,
    "busy",
  ]);
});

Deno.test("a batch that fails does not stop the next", async () => {
  const batcher = new Batcher<number, number>(
    (requests) => requests.includes(1) ? Promise.reject(new Error("no")) : Promise.resolve(requests),
    LIMITS,
  );
  const results = await Promise.allSettled([1, 2].map((request) => batcher.submit(request)));
  assert.deepEqual(results.map(({ status }) => status), ["rejected", "fulfilled"]);
});

Deno.test("a batch that is stuck does not hold up a lone request behind it", async () => {
  const stuck = Promise.withResolvers<number[]>();
  const run = (requests: number[]) => requests.includes(1) ? stuck.promise : Promise.resolve(requests);
  const batcher = new Batcher(run, { ...LIMITS, inFlight: 2 });
  const first = batcher.submit(1);
  assert.equal(await batcher.submit(2), 2);
  stuck.resolve([1]);
  assert.equal(await first, 1);
});

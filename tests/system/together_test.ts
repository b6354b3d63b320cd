import assert from "node:assert/strict";
import { together } from "@/lib/platform/together.ts";

Deno.test("calls of one moment share a run, and one that fails it fails alone", async () => {
  const runs: number[][] = [];
  const double = together((numbers: number[]) => {
    runs.push(numbers);
    return numbers.includes(13)
      ? Promise.reject(new Error("unlucky"))
      : Promise.resolve(numbers.map((n) => 2 * n));
  });
  assert.deepEqual(await Promise.all([1, 2, 3].map(double)), [2, 4, 6]);
  assert.deepEqual(await Promise.all([13, 4].map((n) => double(n).catch(String))), ["Error: unlucky", 8]);
  assert.deepEqual(runs, [[1, 2, 3], [13, 4], [13], [4]]);
});

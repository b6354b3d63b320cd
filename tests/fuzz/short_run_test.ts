import assert from "node:assert/strict";
import { describe, fuzz } from "./fuzz.ts";

const SEED = 1;
/** All but "restores", each case of which builds a database. */
const READERS =
  "tables workbooks long-cells plans json-plans drawings bookings customers codes short-codes backups"
    .split(" ");

Deno.test("mutated files and codes are read or refused, and most get past the first check", async () => {
  const { figures, failures } = await fuzz({
    seed: SEED,
    seconds: Infinity,
    firstCase: 1,
    cases: 30,
    readers: READERS,
  });
  assert.equal(failures.map((failure) => describe(SEED, failure)).join("\n\n"), "");
  assert.deepEqual([...figures.keys()], READERS);
  for (const [reader, { cases, stopped, read }] of figures) {
    assert.ok(stopped < cases / 2 && read > 0 && read < cases, `${reader}: ${stopped} stopped, ${read} read`);
  }
});

import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../support/process.ts";
import { PLANTS } from "./plants.ts";

Deno.test("each planted bug still has its one place in the code", async () => {
  for (const [name, { file, text }] of Object.entries(PLANTS)) {
    assert.equal((await Deno.readTextFile(join(ROOT, file))).split(text).length - 1, 1, name);
  }
});

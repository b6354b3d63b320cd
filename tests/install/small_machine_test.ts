import assert from "node:assert/strict";
import { parseConfig } from "@/lib/platform/config.ts";

Deno.test("a small machine opens fewer connections to its own database, unless it is told otherwise", () => {
  const poolSizes = [
    { MEMORY_MB: "1024" },
    { MEMORY_MB: "1024", DATABASE_POOL_SIZE: "10" },
    { MEMORY_MB: "1024", DATABASE_URL: "postgres://db.example/usher" },
    { MEMORY_MB: "2048" },
  ].map((settings) => parseConfig(settings).DATABASE_POOL_SIZE);
  assert.deepEqual(poolSizes, [5, 10, 10, 10]);
});

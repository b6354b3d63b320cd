import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import type { FileError } from "@/lib/tables/file_error.ts";
import { CAPS, readOffThread } from "@/lib/tables/off_thread.ts";

const GREEDY = new URL("./greedy_worker.ts", import.meta.url);

Deno.test("a reading that passes a cap is stopped, and the next one works", async () => {
  const outcome = (wish: string, caps: object) =>
    readOffThread(GREEDY, () => wish, undefined, { ...CAPS, ...caps }).then(
      String,
      (error: FileError) => english(error.text),
    );
  assert.match(await outcome("time", { timeMs: 100 }), /more than 1 second, and was stopped/);
  assert.match(await outcome("memory", { heapMb: 64 }), /more than 64 MB of memory/);
  const reports: number[] = [];
  assert.equal(await readOffThread(GREEDY, () => "little", (percent) => reports.push(percent)), "done");
  assert.deepEqual(reports, [50]);
});

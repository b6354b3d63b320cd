// Holds the test cluster open for as long as its standard input is. Being a process of its own, it can
// still stop PostgreSQL after the tests that started it have ended, however they ended.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openEmbedded } from "@/lib/platform/embedded/server.ts";

/** Long enough for the next test file to take over without a restart. */
const LINGER_MS = 1500;

const say = (line: string): Promise<number> => Deno.stdout.write(new TextEncoder().encode(line));

const cluster = await openEmbedded(join(tmpdir(), `usher-tests-${Deno.uid()}`)).catch(async (error) => {
  await say(error.message);
  Deno.exit(1);
});
try {
  await say(cluster.url);
  await Deno.stdin.readable.pipeTo(new WritableStream());
  await sleep(LINGER_MS);
} finally {
  await cluster.stop();
}

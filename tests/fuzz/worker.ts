// Runs the cases in a thread, so that one which hangs or runs out of memory can still be named.
import { Buffer } from "node:buffer";
import { parentPort, workerData } from "node:worker_threads";
import { connect } from "../backup/helpers.ts";
import { Random } from "../simulation/random.ts";
import { migratedDatabase } from "../support/house.ts";
import { backupTargets } from "./backup_targets.ts";
import { codeTargets, fixedCodes } from "./code_targets.ts";
import { FILE_TARGETS } from "./file_targets.ts";
import type { Outcome } from "./target.ts";

export interface Run {
  seed: number;
  seconds: number;
  /** The most for each reader. */
  cases: number;
  firstCase: number;
  /** All, if it is empty. */
  readers: string[];
}

export type Report =
  | { reader: string; index: number }
  | { input: ArrayBuffer }
  | { outcome: Outcome; ms: number }
  | { error: string }
  | { done: true };

const { seed, seconds, cases, firstCase, readers, path }: Run & { path: string } = workerData;
const report = (message: Report) => parentPort!.postMessage(message);

{
  await using database = await migratedDatabase();
  await using platform = connect(database.url);
  const targets = {
    ...FILE_TARGETS,
    ...codeTargets(await fixedCodes(platform)),
    ...await backupTargets(path),
  };
  await platform.timers.stop();
  const unknown = readers.find((name) => !Object.hasOwn(targets, name));
  if (unknown) {
    throw new Error(`There is no reader "${unknown}". There are: ${Object.keys(targets).join(", ")}.`);
  }
  const chosen = readers.length > 0 ? readers : Object.keys(targets);
  for (const reader of chosen) {
    const endsAt = performance.now() + 1000 * seconds / chosen.length;
    for (let index = firstCase; index < firstCase + cases && performance.now() < endsAt; index++) {
      report({ reader, index });
      const startedAt = performance.now();
      try {
        const outcome = await targets[reader](
          new Random(seed, `${reader} ${index}`),
          // Sending a view of bytes has Deno walk every one of them.
          (input) => report({ input: new Uint8Array(Buffer.from(input)).buffer }),
        );
        report({ outcome, ms: performance.now() - startedAt });
      } catch (error) {
        report({ error: (error as Error).stack ?? String(error) });
      }
    }
  }
}
report({ done: true });

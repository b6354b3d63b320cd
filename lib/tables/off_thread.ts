import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import { Worker } from "node:worker_threads";
import { msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { FileError } from "./file_error.ts";
import type { Assignment, Report } from "./serve_reading.ts";

export interface Caps {
  timeMs: number;
  heapMb: number;
}

export const CAPS: Caps = { timeMs: 120_000, heapMb: 1024 };
export const MAX_WAITING = 16;
/** A thread stops itself on time. Past this much more it is given up, so that it cannot block the line. */
const START_MS = 30_000;

const line = bulkhead(1, MAX_WAITING);

/**
 * Runs a module that calls `serveReading`, in a thread of its own that ends with the job. A process reads one
 * file at a time, and `load` is called when this one's turn has come. Throws FileError past a cap.
 */
export function readOffThread<Input, Output>(
  module: URL,
  load: () => Input | Promise<Input>,
  onProgress?: (percent: number) => void,
  caps = CAPS,
): Promise<Output> {
  return line.execute(async () => run<Input, Output>(module, await load(), caps, onProgress)).catch(
    (error) => {
      throw isBulkheadRejectedError(error) ? tooManyWaiting() : error;
    },
  );
}

export function tooManyWaiting(): Refusal {
  const message = msg(
    "{count, plural, other {# files are already waiting to be read.}} Please try again shortly.",
    { count: MAX_WAITING },
  );
  return new Refusal("busy", "overloaded", message, { retryAfterSeconds: 10 });
}

/** Node's kind of worker, because Deno's own has no limit on memory and takes the process down with it. */
async function run<Input, Output>(
  module: URL,
  input: Input,
  { timeMs, heapMb }: Caps,
  onProgress?: (percent: number) => void,
): Promise<Output> {
  // Deno walks every key of what a worker is given, which for a file's bytes would take 32 times their size.
  const { bytes } = input as { bytes?: Uint8Array };
  const file = bytes && new Uint8Array(bytes).buffer;
  const worker = new Worker(module, {
    workerData: { input: file ? { ...input, bytes: undefined } : input, file, timeMs } satisfies Assignment,
    transferList: file ? [file] : [],
    resourceLimits: { maxOldGenerationSizeMb: heapMb },
  });
  const { promise, resolve, reject } = Promise.withResolvers<Output>();
  worker.on("message", (report: Report<Output>) => {
    if ("percent" in report) onProgress?.(report.percent);
    else if ("output" in report) resolve(report.output);
    else reject(tooSlow(timeMs));
  });
  worker.on("error", (error: NodeJS.ErrnoException) => {
    reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooHungry(heapMb) : error);
  });
  worker.on("exit", () => reject(new Error("The thread that reads files ended without an answer.")));
  const silence = setTimeout(() => reject(tooSlow(timeMs)), timeMs + START_MS);
  try {
    return await promise;
  } finally {
    clearTimeout(silence);
    await worker.terminate();
  }
}

function tooSlow(timeMs: number): FileError {
  return new FileError(msg(
    "Reading the file took more than {seconds, plural, one {# second} other {# seconds}}, and was stopped. " +
      "Save it as CSV with only the columns that matter, or split it.",
    { seconds: Math.ceil(timeMs / 1000) },
  ));
}

function tooHungry(heapMb: number): FileError {
  return new FileError(msg(
    "Reading the file took more than {size} MB of memory, and was stopped. " +
      "Save it as CSV with only the columns that matter, or split it.",
    { size: heapMb },
  ));
}

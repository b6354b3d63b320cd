import { Worker } from "node:worker_threads";
import { CAPS } from "@/lib/tables/off_thread.ts";
import type { Outcome } from "./target.ts";
import type { Report, Run } from "./worker.ts";

export type Figures = Record<Outcome | "cases" | "slowestMs" | "slowestCase", number>;

export interface Failure {
  reader: string;
  index: number;
  input?: ArrayBuffer;
  error: string;
}

/** No input is much over a megabyte, so these are far tighter than the caps for a whole file. */
export const HEAP_MB = CAPS.heapMb / 4;
export const PATIENCE_MS = CAPS.timeMs / 4;
const MAX_FAILURES = 200;

export async function fuzz(run: Run): Promise<{ figures: Map<string, Figures>; failures: Failure[] }> {
  const path = await Deno.makeTempFile({ prefix: "usher-fuzz-" });
  const worker = new Worker(new URL("./worker.ts", import.meta.url), {
    workerData: { ...run, path },
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  const figures = new Map<string, Figures>();
  const failures: Failure[] = [];
  const ended = Promise.withResolvers<void>();
  let current: Omit<Failure, "error"> | undefined;
  let silence: ReturnType<typeof setTimeout> | undefined;
  const giveUp = (error: string) => {
    if (!current) return ended.reject(new Error(error));
    failures.push({ ...current, error });
    ended.resolve();
  };
  worker.on("error", (error: Error) => giveUp(error.message));
  worker.on("message", (report: Report) => {
    clearTimeout(silence);
    if ("done" in report || failures.length >= MAX_FAILURES) return ended.resolve();
    if ("reader" in report) {
      current = report;
      if (!figures.has(report.reader)) {
        figures.set(report.reader, {
          cases: 0,
          stopped: 0,
          refused: 0,
          read: 0,
          slowestMs: 0,
          slowestCase: 0,
        });
      }
      figures.get(report.reader)!.cases++;
    } else if ("input" in report) current!.input = report.input;
    else if ("error" in report) failures.push({ ...current!, error: report.error });
    else {
      const own = figures.get(current!.reader)!;
      own[report.outcome]++;
      if (report.ms > own.slowestMs) [own.slowestMs, own.slowestCase] = [report.ms, current!.index];
    }
    silence = setTimeout(() => giveUp(`It hung, or took more than ${HEAP_MB} MB.`), PATIENCE_MS);
  });
  try {
    await ended.promise;
    return { figures, failures };
  } finally {
    worker.removeAllListeners("message");
    clearTimeout(silence);
    await worker.terminate();
    await Deno.remove(path);
  }
}

export function describe(seed: number, { reader, index, error }: Failure): string {
  return `${
    error.slice(0, 900)
  }\nReplay it: deno task fuzz --seed ${seed} --reader ${reader} --case ${index}`;
}

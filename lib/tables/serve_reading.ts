import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";

export interface Assignment {
  input: unknown;
  /** The input's `bytes`, if it has any. */
  file?: ArrayBuffer;
  timeMs: number;
}

export type Report<Output> = { percent: number } | { output: Output } | { timedOut: true };

/**
 * The far side of `readOffThread`. `read` is synchronous, and runs while the module loads: a worker that runs
 * out of memory in an event handler falls silent instead of reporting it.
 */
export function serveReading<Input, Output>(
  read: (input: Input, onProgress: (percent: number) => void) => Output,
  /** The parts of the output to hand over without copying. */
  buffersOf: (output: Output) => ArrayBuffer[] = () => [],
): void {
  const report = (message: Report<Output>): void =>
    parentPort!.postMessage(message, "output" in message ? buffersOf(message.output) : []);
  const { input: rest, file, timeMs }: Assignment = workerData;
  const input = (file ? { ...rest as object, bytes: new Uint8Array(file) } : rest) as Input;
  const work = (): Output => read(input, (percent) => report({ percent }));
  try {
    // Terminating a worker does not interrupt a loop in it, but this timeout does.
    report({ output: runInNewContext("work()", { work }, { timeout: timeMs }) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    report({ timedOut: true });
  }
}

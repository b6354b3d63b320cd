import { errorCode, isConnectionError } from "./database_errors.ts";
import type { Log } from "./log.ts";

/** Recurring work. A task never overlaps itself, and must be safe when every process runs it. */
export class Timers {
  readonly #intervals: ReturnType<typeof setInterval>[] = [];
  readonly #running = new Map<string, Promise<void>>();
  readonly #stopping = new AbortController();

  constructor(private readonly log: Log) {}

  /** For a task that is too long to wait for. */
  get stopping(): AbortSignal {
    return this.#stopping.signal;
  }

  every(intervalMs: number, name: string, task: () => Promise<unknown> | void): void {
    const run = async (): Promise<void> => {
      try {
        await task();
      } catch (error) {
        const unreachable = isConnectionError(error) || errorCode(error) === "QUEUE_TIMEOUT";
        this.log[unreachable ? "debug" : "error"]("a recurring task failed", { name, error });
      }
    };
    this.#intervals.push(setInterval(() => {
      if (!this.#running.has(name)) this.#running.set(name, run().finally(() => this.#running.delete(name)));
    }, intervalMs));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    this.#intervals.splice(0).forEach(clearInterval);
    await Promise.all(this.#running.values());
  }
}

import { type Load, readLoad } from "./load.ts";

const SAMPLE_MS = 200;
/** Selling has stopped when no seat has been asked for in this long. */
const SELLING_MS = 500;
/** A flat-out sale has lulls, as when a commit waits for the disk. */
const LASTS_MS = 1_000;
/** So few jobs in a sample do not explain its load. */
const FEW_JOBS = 16;
/** So many requests share a transaction only when they have had to wait for it. */
const LONG_LINE = 16;

/** Tells whether selling needs all the time that this process can get. */
export class Rush {
  #soldAtMs = -Infinity;
  #untilMs = 0;
  #clearedUntilMs = 0;
  #sample: { atMs: number; load: Load; jobs: number; queued: boolean } | undefined;

  constructor(
    private readonly read = readLoad,
    private readonly now = (): number => performance.now(),
  ) {}

  noteSale(requests: number): void {
    this.#soldAtMs = this.now();
    if (this.#sample && requests >= LONG_LINE) this.#sample.queued = true;
  }

  /** Counts a job that yields to selling, and has just ended. */
  noteJob(): void {
    if (this.#sample) this.#sample.jobs++;
  }

  isOn(): boolean {
    const atMs = this.now();
    if (atMs > this.#soldAtMs + SELLING_MS) {
      this.#sample = undefined;
      return false;
    }
    const last = this.#sample;
    if (!last || atMs >= last.atMs + SAMPLE_MS) {
      this.#sample = { atMs, load: this.read(), jobs: 0, queued: false };
      if (last) {
        this.#judge(
          atMs,
          isShortOfTime(last.load, this.#sample.load, atMs - last.atMs, last.queued),
          last.jobs,
        );
      }
    }
    return atMs < this.#untilMs;
  }

  /** Jobs may be the cause of the load themselves, so they are held for one sample to see what is left. */
  #judge(atMs: number, short: boolean, jobs: number): void {
    if (!short) {
      if (atMs < this.#untilMs) this.#clearedUntilMs = atMs + LASTS_MS;
    } else if (jobs <= FEW_JOBS) {
      this.#untilMs = atMs + LASTS_MS;
    } else if (atMs >= this.#clearedUntilMs) {
      this.#untilMs = Math.max(this.#untilMs, atMs + 1.5 * SAMPLE_MS);
    }
  }
}

/**
 * A full machine counts only if this thread has much to do, or buyers queue for the database: other programs' load
 * is no reason to hold mail.
 */
function isShortOfTime(before: Load, after: Load, elapsedMs: number, queued: boolean): boolean {
  const thread = (after.threadMs - before.threadMs) / elapsedMs;
  const idleMs = after.machineIdleMs - before.machineIdleMs;
  const idle = idleMs / (after.machineMs - before.machineMs);
  return thread > 0.75 || (thread > 0.45 && idle < 0.15) || (queued && idleMs < elapsedMs);
}

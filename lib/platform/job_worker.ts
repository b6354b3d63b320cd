import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { PgBoss } from "pg-boss";
import type { Database } from "./database.ts";
import { type JobHandler, type JobKind, Postponed } from "./job_kind.ts";
import { type Job, type Outcome, saveOutcomes } from "./job_outcomes.ts";
import type { Log } from "./log.ts";
import type { Rush } from "./rush.ts";

/** How many jobs may run at once just now. */
export type AtOnce = () => number | Promise<number>;

export const HEARTBEAT_SECONDS = 20;

const POLL_MS = 1_000;
const TICK_MS = 100;
const TRICKLE = { jobs: 8, everyMs: 4_000 };
/** With the 10 s that requests get to end, this stays within what Compose and systemd are told to wait. */
const GRACE_MS = 20_000;

/**
 * Runs one kind of job. pg-boss's own worker fetches and saves a batch as a whole, so one slow job would hold up
 * the others, and have them all repeated if the process ended meanwhile.
 */
export class JobWorker<Data extends object> {
  readonly #running = new Map<Job<Data>, Promise<void>>();
  readonly #unsaved: Outcome[] = [];
  readonly #stopping = new AbortController();
  readonly #heartbeat = setInterval(() => this.#beat(), HEARTBEAT_SECONDS * 1000 / 4);
  readonly #fetching: Promise<void>;
  #saving: Promise<void> | undefined;
  #woken = false;
  #resting: { until(): boolean; end(): void } | undefined;
  #trickleAtMs = 0;

  constructor(
    private readonly parts: { boss: PgBoss; db: Database; log: Log; rush: Rush },
    private readonly kind: JobKind<Data>,
    private readonly handler: JobHandler<Data>,
    private readonly atOnce: AtOnce,
  ) {
    setMaxListeners(0, this.#stopping.signal);
    this.#fetching = this.#keepFetching();
  }

  wake(): void {
    this.#woken = true;
    this.#stir();
  }

  /** Waits a while for the running jobs, and hands back those that have not ended by then. */
  async stop(): Promise<void> {
    this.#stopping.abort(new Postponed("its place"));
    this.#resting?.end();
    await this.#fetching;
    const ended = new AbortController();
    await Promise.race([
      Promise.all(this.#running.values()),
      sleep(GRACE_MS, null, { signal: ended.signal }),
    ]);
    ended.abort();
    for (const job of this.#running.keys()) this.#end(job, new Postponed("its place"));
    await this.#saving;
    clearInterval(this.#heartbeat);
  }

  async #keepFetching(): Promise<void> {
    while (!this.#stopping.signal.aborted) {
      await this.#fetchAndRest().catch((error) => {
        this.#complain(error);
        return this.#rest(POLL_MS);
      });
    }
  }

  async #fetchAndRest(): Promise<void> {
    const { db, rush } = this.parts;
    const { name, yieldsToSales } = this.kind;
    const yielding = yieldsToSales && rush.isOn();
    if (yielding && performance.now() < this.#trickleAtMs) return await this.#rest(TICK_MS);
    const atOnce = Math.min(await this.atOnce(), yielding ? TRICKLE.jobs : Infinity);
    const batchSize = atOnce - this.#running.size;
    if (batchSize <= 0) return await this.#rest(TICK_MS);

    this.#woken = false;
    const jobs = await db.sql<Job<Data>[]>`select * from take_jobs(${name}, ${batchSize})`;
    for (const job of jobs) this.#running.set(job, this.#run(job));
    if (yielding && jobs.length > 0) this.#trickleAtMs = performance.now() + TRICKLE.everyMs;
    // A fetch has a fixed cost, so the next waits for room for many, or for several to have come.
    if (jobs.length === batchSize) {
      return await this.#rest(POLL_MS / 2, () => this.#running.size <= atOnce / 2);
    }
    if (yieldsToSales) await this.#rest(TICK_MS);
    await this.#rest(POLL_MS - TICK_MS, () => this.#woken);
  }

  async #run(job: Job<Data>): Promise<void> {
    const [attempt, stopping] = [job.retryCount + 1, this.#stopping.signal];
    try {
      // Waiting also lets the caller list the job as running before it can end.
      await Promise.resolve();
      stopping.throwIfAborted();
      await this.handler(job.data, { id: job.id, attempt, stopping });
      this.#end(job, null);
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      if (!(error instanceof Postponed) && this.#running.has(job)) {
        this.parts.log.warn("a job failed", { queue: this.kind.name, attempt, reason: error.message });
      }
      this.#end(job, error);
    }
  }

  #end(job: Job<Data>, error: Error | null): void {
    if (!this.#running.delete(job)) return;
    if (this.kind.yieldsToSales) this.parts.rush.noteJob();
    this.#unsaved.push({ job, error });
    this.#saving ??= this.#keepSaving();
    this.#stir();
  }

  /** An outcome that is lost means a job done twice, so it outlasts an outage of the database. */
  async #keepSaving(): Promise<void> {
    const { boss, db } = this.parts;
    while (this.#unsaved.length > 0) {
      // The kinds that come in floods are saved many at a time.
      if (this.kind.yieldsToSales) await sleep(TICK_MS);
      const outcomes = [...this.#unsaved];
      try {
        await saveOutcomes(boss, db, this.kind.name, outcomes);
        this.#unsaved.splice(0, outcomes.length);
      } catch (error) {
        this.#complain(error);
        if (this.#stopping.signal.aborted) break;
        await sleep(POLL_MS);
      }
    }
    this.#saving = undefined;
  }

  #beat(): void {
    const jobs = [...this.#running.keys(), ...this.#unsaved.map(({ job }) => job)];
    if (jobs.length > 0) this.parts.boss.touch(this.kind.name, jobs).catch((error) => this.#complain(error));
  }

  #rest(ms: number, until = (): boolean => false): Promise<void> {
    if (this.#stopping.signal.aborted || until()) return Promise.resolve();
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.#resting = undefined;
        resolve();
      };
      const timer = setTimeout(end, ms);
      this.#resting = { until, end };
    });
  }

  #stir(): void {
    if (this.#resting?.until()) this.#resting.end();
  }

  #complain(error: unknown): void {
    const reason = error instanceof Error ? error.message : String(error);
    this.parts.log.warn("the job queue failed", { queue: this.kind.name, reason });
  }
}

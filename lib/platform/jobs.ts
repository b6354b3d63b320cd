import { setTimeout as sleep } from "node:timers/promises";
import { fromBunSql, type Job as StoredJob, type JobResult, PgBoss } from "pg-boss";
import type { Config } from "./config.ts";
import type { Database, Reader, Tx } from "./database.ts";
import { errorCode } from "./database_errors.ts";
import type { Log } from "./log.ts";

/** A kind of job. One that has used up its retries stays in the state "failed": the dead letters. */
export interface JobKind<Data extends object> {
  name: string;
  /** Slows to a trickle while this process is busy selling. */
  yieldsToSales?: boolean;
  /** Never set: it carries the type. */
  data?: Data;
}

/** `id` is the same on every attempt. Throw to have the job tried again later. */
export type JobHandler<Data> = (data: Data, job: { id: string; attempt: number }) => Promise<void>;

/** Thrown by a handler when another attempt would fail the same way: the job becomes a dead letter at once. */
export class PermanentFailure extends Error {}

const UNIQUE_VIOLATION = "23505";
const BATCH_SIZE = 8;
const RUSH_REQUESTS_PER_SECOND = 50;
const RUSH_PAUSE_MS = 4_000;

/** The outbox: work that must happen if, and only if, a transaction commits. It happens at least once. */
export class Jobs {
  readonly boss: PgBoss;
  readonly #workers = new Map<string, string>();
  readonly #stopping = new AbortController();
  #sales = { second: 0, count: 0, rushUntilMs: 0 };

  constructor(db: Database, private readonly config: Config, private readonly log: Log, working: boolean) {
    this.boss = new PgBoss({
      db: adapt(db.sql),
      schedule: false,
      supervise: working,
      registerInstance: false,
      superviseIntervalSeconds: 3 * config.SWEEP_SECONDS,
      monitorIntervalSeconds: 3 * config.SWEEP_SECONDS,
    });
    this.boss.on("error", (error) => log.warn("the job queue failed", { reason: error.message }));
  }

  async start(queues: JobKind<object>[]): Promise<void> {
    // Of two processes that install pg-boss's schema together, the later can trip over the other's new rows.
    await this.boss.start().catch((error) =>
      errorCode(error) === UNIQUE_VIOLATION ? this.boss.start() : Promise.reject(error)
    );
    const known = new Set((await this.boss.getQueues()).map((queue) => queue.name));
    for (const { name } of queues.filter((queue) => !known.has(queue.name))) {
      // A missed heartbeat is how the jobs of a killed process come back.
      await this.boss.createQueue(name, {
        heartbeatSeconds: 20,
        expireInSeconds: 600,
        retentionSeconds: 90 * 86_400,
        deleteAfterSeconds: 0,
      });
    }
  }

  async enqueue<Data extends object>(
    tx: Tx,
    queue: JobKind<Data>,
    items: Data[],
    startAfter?: Date,
  ): Promise<void> {
    if (items.length === 0) return;
    const retry = {
      retryLimit: this.config.JOB_RETRIES,
      retryDelay: this.config.JOB_RETRY_SECONDS,
      retryBackoff: true,
      retryDelayMax: this.config.JOB_RETRY_SECONDS * 360,
    };
    const jobs = items.map((data) => ({ data, startAfter, ...retry }));
    await this.boss.insert(queue.name, jobs, { db: adapt(tx) });
    const worker = this.#workers.get(queue.name);
    if (worker) tx.afterCommit(() => this.boss.notifyWorker(worker));
  }

  async work<Data extends object>(queue: JobKind<Data>, handler: JobHandler<Data>): Promise<void> {
    const options = {
      batchSize: BATCH_SIZE,
      burstWhenBatchFull: true,
      pollingIntervalSeconds: 1,
      perJobResults: true,
    } as const;
    const worker = await this.boss.work<Data, unknown, typeof options>(queue.name, options, async (jobs) => {
      if (queue.yieldsToSales) await this.#yieldToSales();
      return await Promise.all(jobs.map((job) => this.#run(job, handler)));
    });
    this.#workers.set(queue.name, worker);
  }

  /** Deletes finished jobs. pg-boss's own clean-up would take the dead letters with them. */
  async sweep(db: Database): Promise<void> {
    await db.sql`
      delete from pgboss.job where (name, id) in (
        select name, id from pgboss.job where state = 'completed' limit 20000 for update skip locked)`;
  }

  /** Counts requests for seats, to tell a rush from a quiet day. */
  noteSales(count: number): void {
    const second = Math.floor(Date.now() / 1000);
    if (second !== this.#sales.second) this.#sales = { ...this.#sales, second, count: 0 };
    this.#sales.count += count;
    if (this.#sales.count >= RUSH_REQUESTS_PER_SECOND) this.#sales.rushUntilMs = Date.now() + 1_500;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.boss.stop({ close: false, timeout: 10_000 });
  }

  async #yieldToSales(): Promise<void> {
    const latestMs = Date.now() + RUSH_PAUSE_MS;
    while (Date.now() < Math.min(latestMs, this.#sales.rushUntilMs) && !this.#stopping.signal.aborted) {
      await sleep(100);
    }
  }

  async #run<Data>(job: StoredJob<Data>, handler: JobHandler<Data>): Promise<JobResult> {
    try {
      await handler(job.data, { id: job.id, attempt: job.retryCount + 1 });
      return { id: job.id, status: "completed" };
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      this.log.warn("a job failed", { queue: job.name, attempt: job.retryCount + 1, reason: message });
      return {
        id: job.id,
        status: error instanceof PermanentFailure ? "deadletter" : "failed",
        output: { message },
      };
    }
  }
}

type BunSql = Parameters<typeof fromBunSql>[0];

/** pg-boss expects its column names as it wrote them, not in camelCase. */
export function adapt(sql: Reader): ReturnType<typeof fromBunSql> {
  const unsafe = (on: Pick<Reader, "unsafe">) => (text: string, values?: never[]): Promise<unknown> =>
    on.unsafe(text, values).transform(false);
  const reserve = async (): Promise<unknown> => {
    if (!("reserve" in sql)) throw new Error("A transaction cannot reserve another connection.");
    const reserved = await sql.reserve();
    return { unsafe: unsafe(reserved), release: () => reserved.release() };
  };
  return fromBunSql({ unsafe: unsafe(sql), reserve } as BunSql);
}

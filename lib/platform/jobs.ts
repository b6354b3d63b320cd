import { fromBunSql, PgBoss } from "pg-boss";
import type { Config } from "./config.ts";
import type { Database, Reader, Tx } from "./database.ts";
import { errorCode } from "./database_errors.ts";
import type { JobHandler, JobKind } from "./job_kind.ts";
import { type AtOnce, HEARTBEAT_SECONDS, JobWorker } from "./job_worker.ts";
import type { Log } from "./log.ts";
import { Rush } from "./rush.ts";

const UNIQUE_VIOLATION = "23505";
const AT_ONCE = 8;

/** The outbox: work that must happen if, and only if, a transaction commits. It happens at least once. */
export class Jobs {
  readonly boss: PgBoss;
  readonly #workers = new Map<string, Pick<JobWorker<object>, "wake" | "stop">>();
  readonly #rush = new Rush();

  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly log: Log,
    working: boolean,
  ) {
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
        heartbeatSeconds: HEARTBEAT_SECONDS,
        expireInSeconds: 3600,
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
    if (worker) tx.afterCommit(() => worker.wake());
  }

  work<Data extends object>(
    kind: JobKind<Data>,
    handler: JobHandler<Data>,
    atOnce: AtOnce = () => AT_ONCE,
  ): void {
    const parts = { boss: this.boss, db: this.db, log: this.log, rush: this.#rush };
    this.#workers.set(kind.name, new JobWorker(parts, kind, handler, atOnce));
  }

  /** Leaves this kind to the other processes. */
  async stopWork({ name }: JobKind<object>): Promise<void> {
    const worker = this.#workers.get(name);
    this.#workers.delete(name);
    await worker?.stop();
  }

  /** Deletes finished jobs. pg-boss's own clean-up would take the dead letters with them. */
  async sweep(db: Database): Promise<void> {
    await db.sql`
      delete from pgboss.job where (name, id) in (
        select name, id from pgboss.job where state = 'completed' limit 20000 for update skip locked)`;
  }

  /** Tells that so many buyers' requests share a transaction, so that jobs yield if time is short. */
  noteSale(requests: number): void {
    this.#rush.noteSale(requests);
  }

  /** For recurring work that can wait while selling needs the processor. */
  isRushed(): boolean {
    return this.#rush.isOn();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#workers.keys()].map((name) => this.stopWork({ name })));
    await this.boss.stop({ close: false, timeout: 10_000 });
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

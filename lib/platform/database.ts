import { setTimeout as sleep } from "node:timers/promises";
import postgres, { type Sql, type TransactionSql } from "postgres";
import { msg } from "@/lib/i18n/message.ts";
import { errorCode, isConnectionError } from "./database_errors.ts";
import type { Log } from "./log.ts";
import type { Metrics } from "./metrics.ts";
import { Refusal } from "./refusal.ts";
import { sessionSettings } from "./session_settings.ts";
import { Watchdog } from "./watchdog.ts";

/** An open transaction. A function that locks or writes takes one. */
export type Tx = TransactionSql & {
  afterCommit(callback: () => void): void;
  /** An earlier attempt at the same work may have committed. */
  mayRepeat: boolean;
};

/** The pool or a transaction, for functions that only read. */
export type Reader = Sql | Tx;

/** Who is acting, for the audit log. */
export interface Actor {
  label: string;
}

export interface TransactionOptions {
  actor?: Actor;
  /** Read-only REPEATABLE READ: every query sees the same moment. */
  snapshot?: boolean;
  /** The work looks up its own ids before it writes, so it may run again when a COMMIT's outcome is unknown. */
  idempotent?: boolean;
  /**
   * Plans never scan a table. Just before an on-sale the tables are empty, and a plan cached then
   * would go on scanning them as they fill.
   */
  byIndex?: boolean;
  statementTimeoutMs?: number;
}

const STATEMENT_TIMEOUT_MS = 15_000;
const LOCK_TIMEOUT_MS = 5_000;
const PROBE_TIMEOUT_MS = 2_000;
const MAX_ATTEMPTS = 4;
export const CONNECTING = {
  connect_timeout: 2,
  keep_alive: 10,
  backoff: (attempt: number): number => Math.min(0.05 * attempt, 0.5),
  target_session_attrs: "read-write",
} as const;
const DEADLOCK_OR_SERIALIZATION = new Set(["40P01", "40001"]);

/** The process's one pool. Rows come back with camelCase names, and int8 and numeric as numbers. */
export class Database {
  readonly sql: Sql;
  readonly #watchdog: Watchdog;

  constructor(
    readonly url: string,
    poolSize: number,
    private readonly log: Log,
    private readonly metrics: Metrics,
  ) {
    this.#watchdog = new Watchdog(url, CONNECTING, () => log.warn("the database has gone silent"));
    this.sql = postgres(url, {
      ...CONNECTING,
      socket: this.#watchdog.socket,
      max: poolSize,
      queue_timeout: 3,
      // A long migration tells how far it has come.
      onnotice: ({ message, hint }) =>
        hint === "progress" ? log.info(message) : log.debug("database notice", { notice: message }),
      transform: { ...postgres.camel, json: false },
      types: { number: { to: 1700, from: [20, 1700], serialize: String, parse: Number } },
      connection: { application_name: "usher" },
      ...sessionSettings({
        statement_timeout: STATEMENT_TIMEOUT_MS,
        idle_in_transaction_session_timeout: 60_000,
        synchronous_commit: "on",
        jit: "off",
      }),
    }) as unknown as Sql;
  }

  /** Runs `work` in one transaction. It may run again, so it must have no effect outside `tx`. */
  async transaction<T>(options: TransactionOptions, work: (tx: Tx) => Promise<T>): Promise<T> {
    let mayHaveCommitted = false;
    for (let attempt = 1;; attempt++) {
      const callbacks: (() => void)[] = [];
      let committing = false;
      try {
        const result = await this.#begin(options, async (sql) => {
          const afterCommit = (callback: () => void): number => callbacks.push(callback);
          const result = await work(Object.assign(sql, { afterCommit, mayRepeat: mayHaveCommitted }));
          committing = true;
          return result;
        });
        this.#runCallbacks(callbacks);
        return result;
      } catch (error) {
        const lost = isConnectionError(error);
        mayHaveCommitted ||= lost && committing && !options.snapshot;
        const code = errorCode(error);
        // A connection that died in the pool is worth one more try; a server that is down must fail fast.
        const again = lost
          ? (mayHaveCommitted ? options.idempotent : attempt === 1 && code !== "CONNECT_TIMEOUT")
          : DEADLOCK_OR_SERIALIZATION.has(code);
        if (!again || attempt === MAX_ATTEMPTS) throw mayHaveCommitted ? outcomeUnknown() : error;
        this.metrics.retries.add(code);
        await sleep(Math.random() * 20 * 2 ** attempt);
      }
    }
  }

  async isReachable(): Promise<boolean> {
    const gaveUp = new AbortController();
    const answered = this.sql`select`.then(() => true, () => false);
    try {
      return await Promise.race([answered, sleep(PROBE_TIMEOUT_MS, false, { signal: gaveUp.signal })]);
    } finally {
      gaveUp.abort();
    }
  }

  async close(): Promise<void> {
    await this.sql.end({ timeout: 5 });
    await this.#watchdog.stop();
  }

  async #begin<T>(
    options: TransactionOptions,
    work: (tx: TransactionSql) => Promise<T>,
  ): Promise<T> {
    const mode = `isolation level ${options.snapshot ? "repeatable read read only" : "read committed"}`;
    let waiting = true;
    this.metrics.poolQueue.inc();
    try {
      const { result } = await this.sql.begin(mode, async (tx) => {
        waiting = false;
        this.metrics.poolQueue.dec();
        // Sent ahead of the work's first query without waiting for the answer.
        const settings = tx`
          select set_config('lock_timeout', ${String(LOCK_TIMEOUT_MS)}, true),
            set_config('statement_timeout', ${
          String(options.statementTimeoutMs ?? STATEMENT_TIMEOUT_MS)
        }, true),
            set_config('enable_seqscan', ${options.byIndex ? "off" : "on"}, true),
            set_config('plan_cache_mode', ${options.byIndex ? "force_generic_plan" : "auto"}, true),
            set_config('usher.actor', ${options.actor?.label ?? ""}, true)`.execute();
        const [, result] = await Promise.all([settings, work(tx)]);
        return { result };
      });
      return result;
    } finally {
      if (waiting) this.metrics.poolQueue.dec();
    }
  }

  #runCallbacks(callbacks: (() => void)[]): void {
    for (const callback of callbacks) {
      try {
        callback();
      } catch (error) {
        this.log.error("an after-commit callback failed", { error });
      }
    }
  }
}

function outcomeUnknown(): Refusal {
  const message = msg(
    "We lost touch with the database while saving. Check whether it went through, then try again.",
  );
  return new Refusal("busy", "outcome_unknown", message, { retryAfterSeconds: 2 });
}

import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "./database.ts";

export interface PaceRule {
  /** Processes that use one name share one pace. */
  name: string;
  perSecond: number;
  /** The name of another pace. While calls wait for that one, this goes at a fifth of its rate. */
  yieldsTo?: string;
}

export interface TurnOptions {
  /** Goes before those that are not, in every process. */
  urgent?: boolean;
  signal?: AbortSignal;
}

interface Waiter {
  urgent: boolean;
  resolve(): void;
  reject(reason: unknown): void;
}

/** How far ahead turns are reserved. Urgent calls reach further, and so get each turn first. */
const HORIZON_MS = { urgent: 400, other: 100 };
/** A turn that a busy thread has missed by more is let go: taken late, it would bunch with the next ones. */
const LATE_MS = 50;
const SLOW_DOWN_EVERY_MS = 1_000;
/** Of what the service was seen to take. */
const SLOW_DOWN_TO = 0.9;

/** Spaces calls to an outside service evenly, over all processes, and finds its limit if that is lower. */
export class Pace {
  /** The rate as this process last learnt it. */
  perSecond: number;
  readonly #waiting: Waiter[] = [];
  #running = false;
  #answers: { atMs: number; tooMany: boolean }[] = [];
  #slowedAtMs = -Infinity;

  constructor(private readonly db: Database, private readonly rule: PaceRule) {
    this.perSecond = rule.perSecond;
  }

  /** Resolves when one call may go, in order of arrival. It takes a connection, so never wait in a transaction. */
  turn({ urgent = false, signal }: TurnOptions = {}): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = (): void => {
        this.#waiting.splice(this.#waiting.indexOf(waiter), 1);
        reject(signal!.reason);
      };
      const after = <T>(settle: (value: T) => void) => (value: T): void => {
        signal?.removeEventListener("abort", leave);
        settle(value);
      };
      const waiter: Waiter = { urgent, resolve: after<void>(resolve), reject: after(reject) };
      signal?.addEventListener("abort", leave, { once: true });
      this.#waiting.splice(
        urgent ? this.#waiting.findLastIndex((each) => each.urgent) + 1 : Infinity,
        0,
        waiter,
      );
      if (!this.#running) this.#run();
    });
  }

  /** Tells how a call was answered. "Too many" slows every process to a little under what is being taken. */
  async answered(tooMany: boolean): Promise<void> {
    const atMs = performance.now();
    this.#answers.push({ atMs, tooMany });
    while (this.#answers[0].atMs < atMs - SLOW_DOWN_EVERY_MS) this.#answers.shift();
    if (!tooMany || atMs < this.#slowedAtMs + SLOW_DOWN_EVERY_MS) return;
    this.#slowedAtMs = atMs;
    const taken = this.#answers.filter((answer) => !answer.tooMany).length / this.#answers.length;
    const { name, perSecond } = this.rule;
    // A process that makes few of the calls knows little, so one step never more than halves the rate for it.
    const factor = SLOW_DOWN_TO * Math.max(taken, this.#answers.length < 10 ? 0.55 : 0.1);
    await this.db.sql`
      update paces p set slowed_at = clock_timestamp(),
        slowed_to = greatest(least(1, ${perSecond}::float8), pace_rate(p, ${perSecond}::float8) * ${factor}::float8)
      where name = ${name} and coalesce(slowed_at < clock_timestamp() - make_interval(secs => ${
      SLOW_DOWN_EVERY_MS / 1000
    }), true)`;
  }

  /** The rate over all processes now. */
  async currentRate(): Promise<number> {
    const { name, perSecond } = this.rule;
    const [pace] = await this.db.sql<{ rate: number }[]>`
      select pace_rate(p, ${perSecond}::float8) as rate from paces p where name = ${name}`;
    return pace?.rate ?? perSecond;
  }

  async #run(): Promise<void> {
    this.#running = true;
    // Callers who come in one moment then share one query.
    await Promise.resolve();
    while (this.#waiting.length > 0) {
      await this.#takeTurns().catch((error) =>
        this.#waiting.splice(0).forEach((waiter) => waiter.reject(error))
      );
    }
    this.#running = false;
  }

  async #takeTurns(): Promise<void> {
    const { name, perSecond, yieldsTo = null } = this.rule;
    const { urgent } = this.#waiting[0];
    const horizonMs = urgent ? HORIZON_MS.urgent : HORIZON_MS.other;
    const wanted = this.#waiting.filter((waiter) => waiter.urgent === urgent).length;
    const [{ turns, wait, rate }] = await this.db.sql<{ turns: number; wait: number; rate: number }[]>`
      select * from take_turns(${name}, ${perSecond}::float8, ${wanted}::int, ${
      horizonMs / 1000
    }::float8, ${yieldsTo}::text)`;
    this.perSecond = rate;
    const [firstMs, stepMs] = [performance.now() + wait * 1000, 1000 / rate];
    if (turns === 0) return await sleep(Math.min(wait * 1000 - horizonMs * Math.random(), HORIZON_MS.urgent));
    for (let turn = 0; turn < turns; turn++) {
      const atMs = firstMs + turn * stepMs;
      if (atMs > performance.now() + 1) await sleep(atMs - performance.now());
      if (performance.now() < atMs + Math.max(LATE_MS, stepMs)) this.#waiting.shift()?.resolve();
    }
  }
}

import { overloaded, Refusal } from "./refusal.ts";

interface Waiter<Request, Result> {
  request: Request;
  arrivedAtMs: number;
  resolve(result: Result | Refusal): void;
  reject(error: unknown): void;
}

interface BatchLimits {
  inFlight: number;
  batchSize: number;
  /** A transaction has a fixed cost, so one starts beside another only for this many, or after `lingerMs`. */
  worthwhile: number;
  lingerMs: number;
  waiting: number;
  waitMs: number;
}

const LIMITS: BatchLimits = {
  inFlight: 2,
  batchSize: 200,
  worthwhile: 48,
  lingerMs: 20,
  waiting: 4_000,
  waitMs: 5_000,
};

/**
 * Lets requests that arrive while a transaction is in flight share the next one, in order of arrival.
 * `run` answers each request with its own result or refusal.
 */
export class Batcher<Request, Result> {
  readonly #limits: BatchLimits;
  readonly #waiting: Waiter<Request, Result>[] = [];
  readonly #running = new Set<Promise<void>>();
  #linger: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly run: (requests: Request[]) => Promise<(Result | Refusal)[]>,
    limits: Partial<BatchLimits> = {},
  ) {
    this.#limits = { ...LIMITS, ...limits };
  }

  /** Past the bounds on length and waiting time, the request is refused without having been tried. */
  submit(request: Request): Promise<Result | Refusal> {
    if (this.#waiting.length >= this.#limits.waiting) return Promise.resolve(overloaded());
    return new Promise((resolve, reject) => {
      this.#waiting.push({ request, arrivedAtMs: performance.now(), resolve, reject });
      this.#next();
    });
  }

  /** Resolves once every request submitted so far has been answered. */
  async drained(): Promise<void> {
    const last = this.#waiting.at(-1);
    while (last && this.#waiting.includes(last)) await Promise.race(this.#running);
    await Promise.all(this.#running);
  }

  #next(): void {
    const { inFlight, worthwhile, lingerMs } = this.#limits;
    if (this.#waiting.length === 0 || this.#running.size >= inFlight) return;
    if (this.#running.size === 0 || this.#waiting.length >= worthwhile) this.#start();
    else this.#linger ??= setTimeout(() => this.#start(), lingerMs);
  }

  #start(): void {
    clearTimeout(this.#linger);
    this.#linger = undefined;
    const tooOldMs = performance.now() - this.#limits.waitMs;
    while (this.#waiting[0]?.arrivedAtMs < tooOldMs) this.#waiting.shift()!.resolve(overloaded());
    const batch = this.#waiting.splice(0, this.#limits.batchSize);
    if (batch.length === 0) return;
    const running: Promise<void> = this.run(batch.map((waiter) => waiter.request)).then(
      (results) => batch.forEach((waiter, index) => waiter.resolve(results[index])),
      (error: unknown) => batch.forEach((waiter) => waiter.reject(error)),
    ).finally(() => {
      this.#running.delete(running);
      this.#next();
    });
    this.#running.add(running);
  }
}

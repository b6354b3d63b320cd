import {
  bulkhead,
  circuitBreaker,
  type CircuitBreakerPolicy,
  CircuitState,
  ConsecutiveBreaker,
  ExponentialBackoff,
  handleWhen,
  isBrokenCircuitError,
  isBulkheadRejectedError,
  isTaskCancelledError,
  retry,
  timeout,
  TimeoutStrategy,
  wrap,
} from "cockatiel";
import type { Config } from "./config.ts";
import type { Log } from "./log.ts";

/** The service is down, slow or swamped. With `untried`, the last attempt never left this process. */
export class Unavailable extends Error {
  constructor(service: string, readonly untried: boolean, cause: Error) {
    super(`${service} is unavailable: ${cause.message}`, { cause });
  }
}

export interface CallOptions {
  /** Awaited before each attempt, outside its timeout: for waiting its turn. */
  before?: () => Promise<void>;
  /** Gives the call up: the attempt in flight is told to stop, and no other is made. */
  signal?: AbortSignal;
}

export interface Guard {
  /** Throws `Unavailable` once retries are spent. An error that is not transient passes through at once. */
  call<T>(work: (signal: AbortSignal) => Promise<T>, options?: CallOptions): Promise<T>;
  /** Whether calls are being refused without trying. */
  isOpen(): boolean;
}

export interface BreakerState {
  service: string;
  state: "closed" | "open" | "half_open";
}

/** A timeout, retries, a cap on concurrent calls and a circuit breaker for each outside service. */
export class Outside {
  readonly #services = new Map<string, { guard: Guard; breaker: CircuitBreakerPolicy }>();

  constructor(private readonly config: Config, private readonly log: Log) {}

  /** The same guard for the same name. `isTransient` says which errors are worth another try. */
  guard(service: string, isTransient: (error: Error) => boolean): Guard {
    const known = this.#services.get(service);
    if (known) return known.guard;
    const { config, log } = this;
    const isFault = (error: unknown): boolean =>
      isTaskCancelledError(error) ||
      (!wasUntried(error) && !(error instanceof CutShort) && error instanceof Error && isTransient(error));
    const breaker = circuitBreaker(handleWhen(isFault), {
      halfOpenAfter: config.BREAKER_PAUSE_MS,
      breaker: new ConsecutiveBreaker(config.BREAKER_FAILURES),
    });
    let openUntilMs = 0;
    breaker.onBreak(() => {
      openUntilMs = Date.now() + config.BREAKER_PAUSE_MS;
      log.warn("an outside service is failing", { service });
    });
    const backoff = new ExponentialBackoff({ initialDelay: 100, maxDelay: 2_000 });
    const attempt = wrap(bulkhead(config.OUTSIDE_CONCURRENCY, config.OUTSIDE_CONCURRENCY * 4), breaker);
    const limit = timeout(config.OUTSIDE_TIMEOUT_MS, {
      strategy: TimeoutStrategy.Aggressive,
      abortOnReturn: false,
    });
    const inTime = <T>(work: (signal: AbortSignal) => Promise<T>, caller?: AbortSignal): Promise<T> => {
      const slowAtMs = performance.now() + config.OUTSIDE_TIMEOUT_MS / 2;
      return limit.execute(({ signal }) => work(signal), caller).catch((cause) => {
        throw caller?.aborted && performance.now() < slowAtMs ? new CutShort("given up", { cause }) : cause;
      });
    };
    const retries = retry(handleWhen((error) => !(error instanceof NoTurn) && isFault(error)), {
      maxAttempts: config.OUTSIDE_RETRIES,
      backoff,
    });
    const guard: Guard = {
      call: (work, { before, signal } = {}) =>
        retries.execute(async () => {
          if (!guard.isOpen()) await before?.().catch((cause) => Promise.reject(new NoTurn("", { cause })));
          return await attempt.execute(() => inTime(work, signal), signal);
        }, signal).catch((error: Error) => {
          if (error instanceof NoTurn && !signal?.aborted) throw error.cause;
          throw wasUntried(error) || isFault(error) || signal?.aborted
            ? new Unavailable(service, wasUntried(error), error)
            : error;
        }),
      isOpen: () => breaker.state === CircuitState.Open && Date.now() < openUntilMs,
    };
    this.#services.set(service, { guard, breaker });
    return guard;
  }

  /** For when the service is another one now, whose breaker starts closed. */
  forget(service: string): void {
    this.#services.delete(service);
  }

  /** As this process sees them. */
  breakers(): BreakerState[] {
    return [...this.#services].map(([service, { guard, breaker }]) => ({
      service,
      state: breaker.state === CircuitState.Closed ? "closed" : guard.isOpen() ? "open" : "half_open",
    }));
  }
}

function wasUntried(error: unknown): boolean {
  return isBrokenCircuitError(error) || isBulkheadRejectedError(error);
}

/** The wait before an attempt failed, which says nothing of the service. */
class NoTurn extends Error {}

/** The caller gave an attempt up before the service could be called slow. */
class CutShort extends Error {}

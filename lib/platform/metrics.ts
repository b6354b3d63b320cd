import { Counter, Gauge, Histogram, Registry } from "prom-client";
import { LabelledHistogram } from "./labelled_histogram.ts";

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 5];

/** Counts in a plain Map, because prom-client hashes a label object on every increment. */
class Tally {
  readonly #counts = new Map<string, number>();

  constructor(registry: Registry, name: string, help: string, label: string) {
    const counts = this.#counts;
    new Counter({
      name,
      help,
      labelNames: [label],
      registers: [registry],
      collect(): void {
        for (const [value, count] of counts) this.inc({ [label]: value }, count);
        counts.clear();
      },
    });
  }

  add(value: string): void {
    this.#counts.set(value, (this.#counts.get(value) ?? 0) + 1);
  }
}

/** What /metrics shows, for this process. */
export class Metrics {
  readonly registry = new Registry();
  readonly holds = this.#tally("holds", "Requests for a hold: granted, or the refusal's code", "result");
  readonly orders = this.#tally("orders", "Orders placed", "status");
  readonly refusals = this.#tally("refusals", "Refused requests", "code");
  readonly cache = this.#tally("cache_lookups", "Cache look-ups", "result");
  readonly retries = this.#tally("transaction_retries", "Transactions that ran again", "code");
  readonly lockWait = this.#histogram("lock_wait_seconds", "Time to lock a batch's seats", SECONDS, []);
  readonly batchSize = this.#histogram("batch_size", "Requests in one transaction", [1, 4, 16, 64, 256], [
    "kind",
  ]);
  readonly latency = new LabelledHistogram(
    this.registry,
    "usher_request_seconds",
    "Time to answer",
    SECONDS,
    "route",
  );
  readonly poolQueue = this.#gauge("pool_queue", "Transactions waiting for a connection");
  readonly viewers = this.#gauge("live_viewers", "Open live maps");
  readonly jobs = this.#gaugeBy(["kind", "state"], "jobs", "Unfinished jobs, over all processes");
  readonly jobWait = this.#gaugeBy(["kind"], "job_wait_seconds", "How long the first job in line has waited");
  readonly deadLetters = this.#gaugeBy(
    ["kind"],
    "dead_letters",
    "Jobs that were given up, over all processes",
  );
  readonly breakers = this.#gaugeBy(
    ["service"],
    "breaker_open",
    "1 from when calls are paused until one succeeds",
  );
  readonly health = this.#gaugeBy(["check"], "health_failing", "1 while a health check fails");

  constructor() {
    this.#gauge("memory_bytes", "Resident memory", () => Deno.memoryUsage().rss);
  }

  #tally(name: string, help: string, label: string): Tally {
    return new Tally(this.registry, `usher_${name}_total`, help, label);
  }

  #histogram(name: string, help: string, buckets: number[], labelNames: string[]): Histogram {
    return new Histogram({ name: `usher_${name}`, help, buckets, labelNames, registers: [this.registry] });
  }

  #gaugeBy(labelNames: string[], name: string, help: string): Gauge {
    return new Gauge({ name: `usher_${name}`, help, labelNames, registers: [this.registry] });
  }

  #gauge(name: string, help: string, read?: () => number): Gauge {
    return new Gauge({
      name: `usher_${name}`,
      help,
      registers: [this.registry],
      collect(): void {
        if (read) this.set(read());
      },
    });
  }
}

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

  constructor() {
    this.#gauge("memory_bytes", "Resident memory", () => Deno.memoryUsage().rss);
  }

  #tally(name: string, help: string, label: string): Tally {
    return new Tally(this.registry, `usher_${name}_total`, help, label);
  }

  #histogram(name: string, help: string, buckets: number[], labelNames: string[]): Histogram {
    return new Histogram({ name: `usher_${name}`, help, buckets, labelNames, registers: [this.registry] });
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

import { LRUCache } from "lru-cache";
import type { Bus } from "./bus.ts";
import type { Tx } from "./database.ts";
import type { Metrics } from "./metrics.ts";

export interface CacheRule<T> {
  ttlMs: number;
  /** Roughly how many bytes the value takes. By default, twice its length as JSON. */
  bytes?: (value: T) => number;
}

const TTL_WHILE_DEAF_MS = 1_000;
const ENTRY_OVERHEAD_BYTES = 200;

/** What all visitors share, never anything of one buyer's. Keys are paths, and are dropped by prefix. */
export class Cache {
  readonly #entries: LRUCache<string, { value: unknown }>;
  readonly #loading = new Map<string, Promise<unknown>>();

  constructor(maxBytes: number, private readonly bus: Bus, private readonly metrics: Metrics) {
    // With no resolution lru-cache reads the clock each time, instead of keeping a timer.
    this.#entries = new LRUCache({ maxSize: maxBytes, ttl: TTL_WHILE_DEAF_MS, ttlResolution: 0 });
    bus.on("drop", (prefix) => this.#forget(prefix));
    bus.onGap(() => this.#forget(""));
  }

  /** The cached value, or one call of `load` shared by everyone who misses meanwhile. */
  get<T>(key: string, rule: CacheRule<T>, load: () => Promise<T>): Promise<T> {
    const entry = this.#entries.get(key);
    this.metrics.cache.add(entry ? "hit" : "miss");
    if (entry) return Promise.resolve(entry.value as T);
    return this.#loading.get(key) as Promise<T> | undefined ?? this.#load(key, rule, load);
  }

  /** The cached value if there is one, for a hot path that would rather not wait. Follow a miss with `get`. */
  peek<T>(key: string): T | undefined {
    const entry = this.#entries.get(key);
    if (entry) this.metrics.cache.add("hit");
    return entry?.value as T | undefined;
  }

  /** Once `tx` commits, every process forgets the keys that start with `prefix`. */
  async drop(tx: Tx, prefix: string): Promise<void> {
    tx.afterCommit(() => this.#forget(prefix));
    await this.bus.send(tx, "drop", prefix);
  }

  #load<T>(key: string, rule: CacheRule<T>, load: () => Promise<T>): Promise<T> {
    // A drop takes the promise off the list, so a load that began before it stores nothing.
    const finish = (): boolean => this.#loading.get(key) === loading && this.#loading.delete(key);
    const loading: Promise<T> = load().then((value) => {
      if (!finish()) return value;
      const bytes = rule.bytes?.(value) ?? 2 * (JSON.stringify(value)?.length ?? 0);
      const ttl = this.bus.connected ? rule.ttlMs : Math.min(rule.ttlMs, TTL_WHILE_DEAF_MS);
      this.#entries.set(key, { value }, { ttl, size: Math.ceil(bytes) + key.length + ENTRY_OVERHEAD_BYTES });
      return value;
    }, (error: unknown) => {
      finish();
      throw error;
    });
    this.#loading.set(key, loading);
    return loading;
  }

  #forget(prefix: string): void {
    for (const store of [this.#entries, this.#loading]) {
      for (const key of [...store.keys()]) if (key.startsWith(prefix)) store.delete(key);
    }
  }
}

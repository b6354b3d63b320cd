import type { Bus } from "./bus.ts";
import type { Tx } from "./database.ts";
import type { Timers } from "./timers.ts";

const RETRY_MS = 5_000;

/** Keeps what a process holds in memory in step with the database, whichever process changes it. */
export class Follower {
  #loading: Promise<void> = Promise.resolve();
  #behind = false;

  constructor(
    private readonly platform: { bus: Bus; timers: Timers },
    private readonly topic: string,
    private readonly load: () => Promise<void>,
  ) {}

  /** Loads now, and after every change. */
  async start(): Promise<void> {
    const { bus, timers } = this.platform;
    bus.on(this.topic, () => this.refresh());
    bus.onGap(() => bus.connected && this.refresh());
    await (this.#loading = this.load());
    timers.every(RETRY_MS, this.topic, () => this.#behind || !bus.connected ? this.refresh() : undefined);
  }

  /** Tells the other processes, if `tx` commits. This one then calls `refresh`. */
  announce(tx: Tx): Promise<void> {
    return this.platform.bus.send(tx, this.topic, "");
  }

  /** If the database is away just then, it is tried again later. */
  refresh(): Promise<void> {
    return this.#loading = this.#loading.then(this.load).then(
      () => void (this.#behind = false),
      () => void (this.#behind = true),
    );
  }
}

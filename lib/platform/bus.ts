import type { Database, Tx } from "./database.ts";
import type { Log } from "./log.ts";

const CHANNEL = "usher";

/** PostgreSQL refuses a notification of 8,000 bytes or more. */
export const MAX_MESSAGE_LENGTH = 7_800;

/** Tells the other processes on this database what changed, over LISTEN/NOTIFY. */
export class Bus {
  /** While false, whatever this process remembers may be stale. */
  connected = false;
  readonly #self = crypto.randomUUID().slice(0, 8);
  readonly #handlers = new Map<string, (message: string) => void>();
  readonly #gapHandlers: (() => void)[] = [];

  constructor(private readonly db: Database, private readonly log: Log) {}

  async listen(): Promise<void> {
    await this.db.sql.listen(
      CHANNEL,
      (payload) => {
        const [, sender, topic, message] = /^(\S+) (\S+) (.*)$/s.exec(payload) ?? [];
        if (sender !== this.#self) this.#handlers.get(topic)?.(message);
      },
      () => this.#setConnected(true),
      (error) => {
        if (!this.connected) return;
        this.log.warn("lost the listening connection", { reason: error.message });
        this.#setConnected(false);
      },
    );
  }

  /** Handles a topic's messages from other processes. */
  on(topic: string, handler: (message: string) => void): void {
    this.#handlers.set(topic, handler);
  }

  /** Called when the connection is lost and when it is back: messages in between were missed. */
  onGap(handler: () => void): void {
    this.#gapHandlers.push(handler);
  }

  /** With a transaction, the message goes if and only if it commits. That serialises commits: not for hot paths. */
  async send(tx: Tx | null, topic: string, message: string): Promise<void> {
    await (tx ?? this.db.sql)`select pg_notify(${CHANNEL}, ${`${this.#self} ${topic} ${message}`})`;
  }

  #setConnected(connected: boolean): void {
    this.connected = connected;
    for (const handler of this.#gapHandlers) handler();
  }
}

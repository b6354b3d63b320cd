import type { Guard } from "@/lib/platform/outside.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Parcel } from "./mime.ts";
import { SmtpConnection, type SmtpServer, smtpServer } from "./smtp_connection.ts";
import { limitIn, type SmtpError } from "./smtp_replies.ts";

/** Well under the time after which servers and firewalls drop a quiet connection. */
const IDLE_MS = 20_000;
const SERVICE = "Mail";
const MESSAGES_A_CONNECTION = 100;
const NARROWED_MS = 60_000;

/** Connections to the mail server, opened when needed and used again. */
export class SmtpPool {
  isRetired = false;
  readonly #server: SmtpServer;
  readonly #guard: Guard;
  readonly #idle: { connection: SmtpConnection; timer: ReturnType<typeof setTimeout> }[] = [];
  readonly #sending = new Set<SmtpConnection>();
  readonly #waiting: { urgent: boolean; enter(): void }[] = [];
  #taken = 0;
  #narrowed = { to: Infinity, untilMs: 0 };
  #closed = false;

  constructor(private readonly platform: Platform, url: string) {
    this.#server = smtpServer(url);
    this.#guard = platform.outside.guard(SERVICE, (error) => !limitIn(error));
  }

  /** Whether connecting has failed so often that it is not being tried. */
  isDown(): boolean {
    return this.#guard.isOpen();
  }

  /** Runs `work` once there is room for one more connection. A quarter are kept for urgent mail. */
  async inTurn(urgent: boolean, signal: AbortSignal, work: () => Promise<void>): Promise<void> {
    await this.#enter(urgent, signal);
    try {
      await work();
    } finally {
      this.#taken--;
      this.#admit();
    }
  }

  /** Call it in a turn. Only connecting is timed out and retried quickly: a message is never sent twice here. */
  async send(parcel: Parcel): Promise<void> {
    const connection = await this.#guard.call(async (signal) =>
      this.#takeIdle() ?? await SmtpConnection.open(this.#server, this.platform.config, signal)
    );
    this.#sending.add(connection);
    try {
      if (this.#closed) throw new Error("The server is stopping.");
      await connection.send(parcel);
      this.#keep(connection);
    } catch (error) {
      connection.quit();
      // A server may drop a connection that has rested, or carried enough, just as it is used again.
      const { responseCode = 421 } = error as SmtpError;
      const stale = connection.sent > 0 && !connection.wasWritten && responseCode === 421;
      if (!stale || this.#closed || limitIn(error as SmtpError)) throw error;
      await this.send(parcel);
    } finally {
      this.#sending.delete(connection);
    }
  }

  /** After "too many connections": for a while, uses fewer than are in use now. */
  narrow(): void {
    this.#narrowed = {
      to: Math.max(1, Math.min(this.size(), this.#taken - 1)),
      untilMs: performance.now() + NARROWED_MS,
    };
  }

  /** For when the settings have changed. What is being sent goes on, and no connection is used again. */
  retire(): void {
    if (!this.isRetired) this.platform.outside.forget(SERVICE);
    this.isRetired = true;
    while (this.#idle.length > 0) this.#takeIdle()?.quit();
  }

  /** Aborts whatever is still being sent. */
  close(): void {
    this.#closed = true;
    for (const connection of this.#sending) connection.close();
    this.retire();
  }

  /** How many connections may be open just now. */
  size(): number {
    const { to, untilMs } = this.#narrowed;
    const { OUTSIDE_CONCURRENCY } = this.platform.config;
    const { maxConnections = Infinity } = this.#server;
    return Math.min(OUTSIDE_CONCURRENCY, maxConnections, performance.now() < untilMs ? to : Infinity);
  }

  #enter(urgent: boolean, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        this.#waiting.splice(this.#waiting.indexOf(waiter), 1);
        reject(signal.reason);
      };
      const enter = (): void => resolve(signal.removeEventListener("abort", leave));
      const waiter = { urgent, enter };
      signal.addEventListener("abort", leave, { once: true });
      this.#waiting.splice(urgent ? this.#waiting.filter((each) => each.urgent).length : Infinity, 0, waiter);
      this.#admit();
    });
  }

  #admit(): void {
    const size = this.size();
    while (this.#waiting[0] && this.#taken < (this.#waiting[0].urgent ? size : Math.ceil(size * 3 / 4))) {
      this.#taken++;
      this.#waiting.shift()!.enter();
    }
  }

  /** The latest first, so that those which are not needed run out. */
  #takeIdle(): SmtpConnection | undefined {
    const idle = this.#idle.pop();
    clearTimeout(idle?.timer);
    return !idle || idle.connection.isOpen ? idle?.connection : this.#takeIdle();
  }

  #keep(connection: SmtpConnection): void {
    const worn = connection.sent >= (this.#server.maxMessages ?? MESSAGES_A_CONNECTION);
    if (worn || this.isRetired || this.#idle.length + this.#sending.size > this.size()) {
      return connection.quit();
    }
    const timer = setTimeout(() => {
      this.#idle.splice(this.#idle.findIndex((idle) => idle.connection === connection), 1);
      connection.quit();
    }, IDLE_MS);
    this.#idle.push({ connection, timer });
  }
}

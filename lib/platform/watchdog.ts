import { connect, type Socket } from "node:net";
import postgres, { type Options, type Sql } from "postgres";
import { errorCode } from "./database_errors.ts";

/** The driver takes Node's sockets, though its type for them does not quite fit. */
type Stream = Awaited<ReturnType<NonNullable<Options<never>["socket"]>>>;

const TICK_MS = 1_000;
/** Counted in ticks and not by the clock, so that a stall of this process is not blamed on the database. */
const SILENT_TICKS = 5;

/**
 * Notices a database that has gone silent, as when its machine loses power. TCP would keep every query
 * waiting for many minutes. This fails them, and fails new ones at once until a primary answers again.
 */
export class Watchdog {
  readonly #sockets = new Set<Socket>();
  /** A connection of its own, since the pool's may all be waiting for locks. */
  readonly #probe: Sql;
  #ticker: ReturnType<typeof setInterval> | undefined;
  #asking = false;
  #quietTicks = 0;

  constructor(url: string, options: object, private readonly onSilence: () => void) {
    const own = {
      max: 1,
      // A full pooler would give its place to another client, and that would look like silence.
      max_lifetime: null,
      onnotice: (): void => {},
      query_timeout: 2 * SILENT_TICKS,
      cancel_timeout: 1,
      socket: this.#open,
    };
    this.#probe = postgres(url, { ...options, ...own });
  }

  /** The pool's way to connect. The watch begins with its first use. */
  readonly socket = (options: { path: string | false }, host: string, port: number): Stream => {
    this.#ticker ??= setInterval(() => this.#tick(), TICK_MS);
    if (this.#quietTicks >= SILENT_TICKS) throw silence();
    return this.#open(options, host, port);
  };

  stop(): Promise<void> {
    clearInterval(this.#ticker);
    return this.#probe.end({ timeout: 0 });
  }

  readonly #open = ({ path }: { path: string | false }, host: string, port: number): Stream => {
    const socket = path ? connect(path) : connect(port, host).setNoDelay(true);
    this.#sockets.add(socket);
    return socket.once("close", () => this.#sockets.delete(socket)) as Stream;
  };

  #tick(): void {
    if (++this.#quietTicks === SILENT_TICKS) {
      this.onSilence();
      for (const socket of this.#sockets) socket.destroy(silence());
    }
    if (!this.#asking) this.#ask();
  }

  async #ask(): Promise<void> {
    this.#asking = true;
    if (await this.#probe`select`.then(() => true, isRefusal)) this.#quietTicks = 0;
    this.#asking = false;
  }
}

/** A refusal, by the host or by PostgreSQL, is not silence: queries meet it by themselves. */
function isRefusal(error: unknown): boolean {
  return errorCode(error) === "ECONNREFUSED" || error instanceof postgres.PostgresError;
}

function silence(): Error {
  return Object.assign(new Error("The database does not answer."), { code: "CONNECT_TIMEOUT" });
}

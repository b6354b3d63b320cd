import { Buffer } from "node:buffer";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface PoolerSettings {
  mode: "session" | "transaction" | "statement";
  /** Lends the connection that has been idle longest. By default it is the one used last. */
  roundRobin?: boolean;
}

const ACCEPTED =
  /^(user|database|application_name|client_encoding|datestyle|timezone|standard_conforming_strings)$/i;

/** Does what PgBouncer 1.18 does, except that each client signs in with PostgreSQL and so adds to the pool. */
export class FakePooler {
  /** In session mode, later clients can sign in, but their queries get no answer. */
  size = Infinity;
  /** Everything that clients have sent since signing in. */
  heard = "";
  readonly #sockets = new Set<Socket>();
  readonly #idle: Socket[] = [];
  readonly #clientOf = new Map<Socket, Socket>();
  readonly #listener = createServer((client) => this.#join(client));

  private constructor(private readonly target: URL, private readonly settings: PoolerSettings) {}

  static async before({ url }: { url: string }, settings: PoolerSettings) {
    const pooler = new FakePooler(new URL(url), settings);
    await once(pooler.#listener.listen(0, "127.0.0.1"), "listening");
    return pooler;
  }

  get url() {
    const host = `127.0.0.1:${(this.#listener.address() as AddressInfo).port}`;
    return Object.assign(new URL(this.target), { host }).href;
  }

  restart() {
    for (const socket of this.#sockets) socket.destroy();
  }

  async [Symbol.asyncDispose]() {
    this.restart();
    await new Promise((resolve) => this.#listener.close(resolve));
  }

  #keep(socket: Socket) {
    this.#sockets.add(socket);
    return socket.setNoDelay(true).on("error", () => {}).on("close", () => this.#sockets.delete(socket));
  }

  #join(client: Socket) {
    this.#keep(client).once("data", (startup: Buffer) => {
      const names = startup.toString("utf8", 8).split("\0").filter((name, i) => name && i % 2 === 0);
      const unknown = names.find((name) => !ACCEPTED.test(name));
      if (unknown) return refuse(client, `unsupported startup parameter: ${unknown}`);
      const server = this.#keep(connect(Number(this.target.port || 5432), this.target.hostname));
      const starved = this.#clientOf.size >= this.size;
      let signedIn = false;
      this.#clientOf.set(server, client);
      server.write(startup);
      onMessages(server, (type, message) => {
        signedIn ||= type === "Z";
        this.#answer(server, type, message);
      });
      onMessages(client, (type, message) => {
        if (!signedIn) return server.write(message);
        this.heard += message.toString();
        if (type !== "X" && !starved) this.#serverFor(client)?.write(message);
      });
      client.on("close", () => {
        if (this.settings.mode === "session") this.#clientOf.delete(server.destroy());
      });
    });
  }

  #serverFor(client: Socket) {
    const [linked] = [...this.#clientOf].find(([, each]) => each === client) ?? [];
    const server = linked ?? (this.settings.roundRobin ? this.#idle.shift() : this.#idle.pop());
    if (server) this.#clientOf.set(server, client);
    return server;
  }

  #answer(server: Socket, type: string, message: Buffer) {
    const client = this.#clientOf.get(server);
    if (!client) return;
    // The process id that a client is told is the pooler's invention.
    if (type === "K") message.writeInt32BE(-message.readInt32BE(5), 5);
    if (type === "Z" && this.settings.mode !== "session") {
      if (message.toString("utf8", 5) === "I") {
        this.#clientOf.delete(server);
        this.#idle.push(server);
      } else if (this.settings.mode === "statement") {
        return refuse(client, "transaction blocks not allowed in statement pooling mode");
      }
    }
    client.write(message);
  }
}

function onMessages(socket: Socket, handle: (type: string, message: Buffer) => void) {
  let unread = Buffer.alloc(0);
  socket.on("data", (bytes: Buffer) => {
    unread = Buffer.concat([unread, bytes]);
    while (unread.length >= 5 && unread.length > unread.readInt32BE(1)) {
      const message = unread.subarray(0, unread.readInt32BE(1) + 1);
      unread = unread.subarray(message.length);
      handle(String.fromCharCode(message[0]), message);
    }
  });
}

function refuse(client: Socket, reason: string) {
  const message = Buffer.from(`E....SFATAL\0C08P01\0M${reason}\0\0`);
  message.writeInt32BE(message.length - 1, 1);
  client.end(message);
}

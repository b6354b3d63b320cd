import type { Buffer } from "node:buffer";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/**
 * Where a connection breaks. "before": the COMMIT never arrives. "after": it is carried out, and its answer
 * is lost. "during": the client is cut off first, and the COMMIT arrives while the client is trying again.
 */
export type CommitCut = "before" | "during" | "after";

const LATE_COMMIT_MS = 150;

/** The network between Usher and its PostgreSQL. */
export class DatabaseProxy {
  /** Asked at each COMMIT. */
  atCommit: (readOnly: boolean) => CommitCut | undefined = () => undefined;
  /** How many have been opened. */
  connections = 0;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer((client) => this.#join(client));
  /** What the network is holding back, while it is silent. */
  #delayed: (() => void)[] | undefined;

  private constructor(private target: URL) {}

  static async to({ url }: { url: string }) {
    const proxy = new DatabaseProxy(new URL(url));
    await once(proxy.#server.listen(0, "127.0.0.1"), "listening");
    return proxy;
  }

  /** The database's address by way of this proxy. */
  get url() {
    const host = `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    return Object.assign(new URL(this.target), { host }).href;
  }

  /** As when the database's address moves to another machine. */
  leadTo({ url }: { url: string }) {
    this.target = new URL(url);
    this.cutAll();
  }

  cutAll() {
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Nothing passes, not even the news that one side has hung up. */
  silence() {
    this.#delayed ??= [];
  }

  resume() {
    const delayed = this.#delayed ?? [];
    this.#delayed = undefined;
    for (const step of delayed) step();
  }

  async [Symbol.asyncDispose]() {
    this.cutAll();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  #pass(step: () => void) {
    if (this.#delayed) this.#delayed.push(step);
    else step();
  }

  #join(client: Socket) {
    this.connections++;
    const server = connect(Number(this.target.port || 5432), this.target.hostname);
    let cut: CommitCut | undefined;
    let readOnly = false;
    for (const [socket, other] of [[client, server], [server, client]]) {
      this.#sockets.add(socket);
      socket.setNoDelay(true).on("error", () => {}).on("close", () => {
        this.#sockets.delete(socket);
        if (cut !== "during") this.#pass(() => other.destroySoon());
      });
    }
    client.on("data", (bytes: Buffer) =>
      this.#pass(() => {
        if (bytes.includes("begin isolation level")) readOnly = bytes.includes("read only\0");
        if (bytes.includes("commit\0") && !bytes.includes("synchronous_commit\0")) {
          cut ??= this.atCommit(readOnly);
        }
        if (cut === "before" || cut === "during") client.destroy();
        else server.write(bytes);
        if (cut === "during") setTimeout(() => server.end(bytes), LATE_COMMIT_MS);
      }));
    server.on("data", (bytes: Buffer) =>
      this.#pass(() => {
        if (cut === "after" && bytes.includes("COMMIT\0")) client.destroy();
        else client.write(bytes);
      }));
  }
}

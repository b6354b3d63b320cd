// A pooler refuses settings in the start-up message, so each connection makes them with its first query. The
// driver has no public step between signing in and lending a connection. This uses its `open` option and its
// own way to sign in, neither of them documented, which is why package.json names one version of it.
import { Buffer } from "node:buffer";

interface Socket {
  closed: boolean;
  ondata(bytes: Buffer): void;
  onclose(error: Error | null): void;
  write(bytes: Buffer): void;
  destroy(): void;
}

type Settings = Record<string, string | number>;
/** The pool destroys `ending.sockets` when it is closed. */
type Open = (
  options: { connection: Settings },
  ending: { sockets: Set<Socket> },
  firstHost: number,
) => Promise<{ socket: Socket }>;

const { open: signIn }: { open: Open } = await import(
  new URL("./startup.js", import.meta.resolve("postgres")).href
);

/** A message starts with its kind, in one byte, and its length, in four. */
const HEADER_BYTES = 5;

/**
 * Options for the driver, by which no connection is used before it has `settings`. One in the database's
 * address wins. A full pooler leaves the query unanswered, and meanwhile the other connections do the work.
 */
export function sessionSettings(settings: Settings): { open: Open } {
  const open: Open = async (options, ending, firstHost) => {
    const atStartUp = Object.entries(options.connection).filter(([name]) => !(name in settings));
    const ready = await signIn({ ...options, connection: Object.fromEntries(atStartUp) }, ending, firstHost);
    const statements = Object.entries(settings).map(([name, value]) =>
      `set ${name} = e'${String(options.connection[name] ?? value).replace(/['\\]/g, "$&$&")}'`
    );
    ending.sockets.add(ready.socket);
    try {
      await run(ready.socket, statements.join("; "));
      return ready;
    } catch (error) {
      ready.socket.destroy();
      throw error;
    } finally {
      ending.sockets.delete(ready.socket);
    }
  };
  return { open };
}

function run(socket: Socket, query: string): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const toDriver = socket.ondata;
  let unread = Buffer.alloc(0);
  socket.ondata = (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    while (unread.length >= HEADER_BYTES && unread.length > unread.readUInt32BE(1)) {
      const [kind, end] = [unread.toString("latin1", 0, 1), unread.readUInt32BE(1) + 1];
      if (kind === "E") return reject(serverError(unread.toString("utf8", HEADER_BYTES, end)));
      unread = unread.subarray(end);
      if (kind !== "Z") continue;
      socket.ondata = toDriver;
      toDriver(unread);
      return resolve();
    }
  };
  socket.onclose = (error) =>
    reject(error ?? Object.assign(new Error("The database hung up."), { code: "CONNECTION_CLOSED" }));
  if (socket.closed) socket.onclose(null);
  const message = Buffer.concat([Buffer.alloc(HEADER_BYTES, "Q"), Buffer.from(`${query}\0`)]);
  message.writeUInt32BE(message.length - 1, 1);
  socket.write(message);
  return promise;
}

function serverError(body: string): Error {
  const fields = new Map(body.split("\0").map((field) => [field[0], field.slice(1)]));
  return Object.assign(new Error(fields.get("M")), { code: fields.get("C") });
}

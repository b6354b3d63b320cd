import { Buffer } from "node:buffer";

export interface Reply {
  status: number;
  /** Valid until the next request. */
  body: Buffer;
}

const encoder = new TextEncoder();

/**
 * One kept-alive HTTP/1.1 connection to loopback. The load shares its cores with what it measures, and
 * fetch() would use more of them than the servers do.
 */
export class Connection {
  readonly #buffer = Buffer.allocUnsafe(512 * 1024);

  private constructor(private readonly socket: Deno.TcpConn) {}

  static async open(port: number): Promise<Connection> {
    const socket = await Deno.connect({ hostname: "127.0.0.1", port });
    socket.setNoDelay(true);
    return new Connection(socket);
  }

  /** Ask for "identity" where the server would compress as it sends, since this reads no chunked answers. */
  get(path: string, from: string, encoding = "gzip", moreHeaders = ""): Promise<Reply> {
    return this.#send(`${requestHead("GET", path, from)}${moreHeaders}accept-encoding: ${encoding}\r\n\r\n`);
  }

  /** `json` must be ASCII. */
  post(path: string, from: string, json: string, moreHeaders = ""): Promise<Reply> {
    const head = requestHead("POST", path, from) + moreHeaders;
    return this.#send(
      `${head}content-type: application/json\r\ncontent-length: ${json.length}\r\n\r\n${json}`,
    );
  }

  close(): void {
    this.socket.close();
  }

  async #send(request: string): Promise<Reply> {
    await this.socket.write(encoder.encode(request));
    const buffer = this.#buffer;
    let [filled, bodyStart, end, status] = [0, 0, Infinity, 0];
    while (filled < end) {
      const count = await this.socket.read(filled === 0 ? buffer : buffer.subarray(filled));
      if (!count) throw new Error("The server closed the connection, or sent more than fits.");
      filled += count;
      if (bodyStart > 0) continue;
      const text = buffer.toString("latin1", 0, Math.min(filled, 1024));
      const headEnd = text.indexOf("\r\n\r\n");
      if (headEnd < 0) continue;
      const length = /content-length: (\d+)/i.exec(text);
      if (!length) throw new Error(`An answer has no length: ${text}`);
      status = Number(text.slice(9, 12));
      bodyStart = headEnd + 4;
      end = bodyStart + Number(length[1]);
    }
    return { status, body: buffer.subarray(bodyStart, end) };
  }
}

export function requestHead(method: string, path: string, from: string): string {
  return `${method} ${path} HTTP/1.1\r\nhost: 127.0.0.1\r\nx-forwarded-for: ${from}\r\n`;
}

const CLIENTS = 20_000;

/** One of many client addresses, from the range set aside for benchmarks. It appears only in a header. */
export function clientAddress(index: number): string {
  const client = index % CLIENTS;
  return `198.18.${client >> 8}.${client & 255}`;
}

let networks = 0;

/** An IPv6 client that has not been seen before, from the range set aside for documentation. */
export function newIPv6Address(): string {
  networks++;
  return `2001:db8:${(networks >> 16).toString(16)}:${(networks & 0xffff).toString(16)}::1`;
}

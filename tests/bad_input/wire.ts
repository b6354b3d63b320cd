import { Buffer } from "node:buffer";
import { connect } from "node:net";

/** A request's head, as it goes over the wire. */
export function head(line: string, headers: Record<string, string | number> = {}) {
  const all = Object.entries({ host: "127.0.0.1", ...headers }).map((header) => `${header.join(": ")}\r\n`);
  return `${line} HTTP/1.1\r\n${all.join("")}\r\n`;
}

/**
 * Writes exactly these bytes, and only then reads, as the simplest clients do. The status is 0 if the
 * connection ended with no answer.
 */
export async function exchange(url: string, parts: Iterable<string | Uint8Array>) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").pause().on("error", () => {});
  let text = "";
  try {
    for (const part of parts) {
      const bytes = typeof part === "string" ? Buffer.from(part, "latin1") : part;
      await new Promise((resolve, reject) =>
        socket.write(bytes, (error) => error ? reject(error) : resolve(0))
      );
    }
    for await (const chunk of socket) {
      text += chunk.toString("latin1");
      const bodyStart = text.indexOf("\r\n\r\n") + 4;
      const length = Number(/^content-length: (\d+)/im.exec(text)?.[1]);
      if (bodyStart >= 4 && (text.length >= bodyStart + length || text.endsWith("\r\n0\r\n\r\n"))) break;
    }
  } catch (error) {
    text ||= String(error);
  } finally {
    socket.destroy();
  }
  return { status: Number(/^HTTP\/1\.\d (\d+)/.exec(text)?.[1] ?? 0), text };
}

const PIECE = new Uint8Array(2 ** 20).fill(0x61);

export function* filler(bytes: number) {
  for (let left = bytes; left > 0; left -= PIECE.length) {
    yield PIECE.subarray(0, Math.min(left, PIECE.length));
  }
}

export function* chunked(pieces: Iterable<Uint8Array>) {
  for (const piece of pieces) yield* [`${piece.length.toString(16)}\r\n`, piece, "\r\n"];
  yield "0\r\n\r\n";
}

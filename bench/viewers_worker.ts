// Holds the live streams, on a thread of its own so that reading them does not pace the buyers.
import { Buffer } from "node:buffer";
import { decodeRuns } from "@/lib/inventory/runs.ts";
import { clientAddress, requestHead } from "./connection.ts";

export interface Watch {
  port: number;
  path: string;
  viewers: number;
  seats: number;
}

export interface Watched {
  /** By seat id, the number of the message that showed it taken. */
  messageOfSeat: Int32Array;
  /** For each viewer, when each message arrived. */
  arrivalsMs: number[][];
}

const NEWLINE = 10;
const OPENED_AT_ONCE = 100;
const STRAGGLER_MS = 10_000;

/** Every viewer is sent the same messages, so one decodes them and the rest only note when each arrives. */
async function decode({ port, path, seats }: Watch, ready: () => void): Promise<Int32Array> {
  const messageOfSeat = new Int32Array(seats + 1);
  let [text, number, taken] = ["", 0, 0];
  const response = await fetch(`http://127.0.0.1:${port}${path}`);
  for await (const chunk of response.body!.pipeThrough(new TextDecoderStream())) {
    const messages = (text + chunk).split("\n\n");
    text = messages.pop()!;
    for (const message of messages.filter((message) => message.includes("data:"))) {
      for (const id of decodeRuns(/data: ([^.]*)/.exec(message)![1])) {
        [messageOfSeat[id], taken] = [number, taken + 1];
      }
      if (number++ === 0) ready();
    }
    if (taken >= seats) break;
  }
  return messageOfSeat;
}

async function listen(socket: Deno.Conn, arrivalsMs: number[], ready: () => void): Promise<void> {
  const buffer = Buffer.allocUnsafe(16 * 1024);
  let [last, beforeLast] = [0, 0];
  for (let count; (count = await socket.read(buffer).catch(() => null));) {
    const chunk = buffer.subarray(0, count);
    for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) {
      const [previous, earlier] = [chunk[at - 1] ?? last, at === 0 ? beforeLast : chunk[at - 2] ?? last];
      const isKeepAlive = earlier === ":".charCodeAt(0);
      if (previous === NEWLINE && !isKeepAlive && arrivalsMs.push(Date.now()) === 1) ready();
    }
    [last, beforeLast] = [chunk[count - 1], chunk[count - 2] ?? last];
  }
}

self.addEventListener("message", async ({ data: watch }: MessageEvent<Watch>) => {
  const sockets: Deno.Conn[] = [];
  const arrivalsMs = Array.from({ length: watch.viewers }, (): number[] => []);
  for (let first = 0; first < watch.viewers; first += OPENED_AT_ONCE) {
    await Promise.all(
      arrivalsMs.slice(first, first + OPENED_AT_ONCE).map(async (arrivals, offset) => {
        const socket = await Deno.connect({ hostname: "127.0.0.1", port: watch.port });
        sockets.push(socket);
        await socket.write(
          Buffer.from(`${requestHead("GET", watch.path, clientAddress(first + offset))}\r\n`),
        );
        await new Promise<void>((ready) => listen(socket, arrivals, ready));
      }),
    );
  }
  const messageOfSeat = await decode(watch, () => self.postMessage("ready"));
  const lastMessage = messageOfSeat.reduce((a, b) => Math.max(a, b));
  const giveUpMs = Date.now() + STRAGGLER_MS;
  while (Date.now() < giveUpMs && arrivalsMs.some((arrivals) => arrivals.length <= lastMessage)) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  for (const socket of sockets) socket.close();
  self.postMessage({ messageOfSeat, arrivalsMs } satisfies Watched);
});

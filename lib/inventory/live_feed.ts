import { encodeRuns } from "./runs.ts";
import type { View } from "./view.ts";

interface Viewer {
  client: string;
  stream: ReadableStreamDefaultController<Uint8Array>;
  /** It missed a delta, and gets a snapshot once it has read what it was sent. */
  behind: boolean;
}

const MAX_UNREAD_MESSAGES = 4;
const KEEP_ALIVE_MS = 20_000;

const encoder = new TextEncoder();

/**
 * One event's server-sent events. Every connection starts with a snapshot, so a reconnect to any
 * process loses nothing. All viewers share each message's bytes.
 */
export class LiveFeed {
  readonly #viewers = new Set<Viewer>();
  readonly #viewersByClient = new Map<string, number>();
  /** By place id, 1 where the viewers were told that it is taken. */
  readonly #shown: Uint8Array;
  #shownRevision = -1;
  #snapshot: Uint8Array | undefined;
  #sentAtMs = Date.now();

  constructor(private readonly view: View) {
    this.#shown = new Uint8Array(view.states.length);
  }

  get viewers(): number {
    return this.#viewers.size;
  }

  viewersFrom(client: string): number {
    return this.#viewersByClient.get(client) ?? 0;
  }

  open(client: string): ReadableStream<Uint8Array> {
    if (this.viewers === 0) this.publish();
    let viewer: Viewer;
    return new ReadableStream<Uint8Array>({
      start: (stream) => {
        this.#viewers.add(viewer = { client, stream, behind: false });
        this.#viewersByClient.set(client, this.viewersFrom(client) + 1);
        stream.enqueue(this.#currentSnapshot());
      },
      cancel: () => {
        this.#viewers.delete(viewer);
        if (this.viewersFrom(client) <= 1) this.#viewersByClient.delete(client);
        else this.#viewersByClient.set(client, this.viewersFrom(client) - 1);
      },
    }, { highWaterMark: MAX_UNREAD_MESSAGES });
  }

  /** Sends what has changed since the last call. */
  publish(): void {
    const quietForLong = Date.now() - this.#sentAtMs > KEEP_ALIVE_MS;
    const text = this.#delta() ?? (quietForLong ? ":\n\n" : null);
    const message = text && encoder.encode(text);
    if (message) this.#sentAtMs = Date.now();
    for (const viewer of this.#viewers) {
      const room = viewer.stream.desiredSize ?? 0;
      if (viewer.behind) {
        viewer.behind = room < MAX_UNREAD_MESSAGES;
        if (!viewer.behind) viewer.stream.enqueue(this.#currentSnapshot());
      } else if (message) {
        viewer.behind = room <= 0;
        if (!viewer.behind) viewer.stream.enqueue(message);
      }
    }
  }

  close(): void {
    for (const viewer of this.#viewers) viewer.stream.close();
    this.#viewers.clear();
  }

  #delta(): string | null {
    this.view.settle();
    if (this.view.revision === this.#shownRevision) return null;
    this.#shownRevision = this.view.revision;
    const { states } = this.view;
    const [taken, freed]: number[][] = [[], []];
    for (let id = 1; id < states.length; id++) {
      const isTaken = states[id] === 0 ? 0 : 1;
      if (isTaken === this.#shown[id]) continue;
      this.#shown[id] = isTaken;
      (isTaken ? taken : freed).push(id);
    }
    if (taken.length + freed.length === 0) return null;
    this.#snapshot = undefined;
    return `event: delta\ndata: ${encodeRuns(taken)}.${encodeRuns(freed)}\n\n`;
  }

  #currentSnapshot(): Uint8Array {
    if (this.#snapshot) return this.#snapshot;
    const taken: number[] = [];
    this.#shown.forEach((isTaken, id) => isTaken && taken.push(id));
    const retryMs = 1000 + Math.floor(Math.random() * 2000);
    return this.#snapshot = encoder.encode(
      `retry: ${retryMs}\nevent: snapshot\ndata: ${encodeRuns(taken)}\n\n`,
    );
  }
}

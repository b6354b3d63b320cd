import { percentile } from "./load.ts";
import type { Rig } from "./rig.ts";
import { sellOut, STADIUM_SEATS } from "./selling.ts";
import type { Watch, Watched } from "./viewers_worker.ts";

export const VIEWERS = 5_000;
const SAMPLE_EVERY = 50;
const PATIENCE_MS = 240_000;

export interface LiveResult {
  /** From a buyer sending the request to a viewer having the update. */
  p99Ms: number;
  peakMb: number;
  ordersPerSecond: number;
}

export async function sellOutWithViewers(rig: Rig): Promise<LiveResult> {
  const event = await rig.freshEvent(STADIUM_SEATS);
  using stack = new DisposableStack();
  const worker = new Worker(new URL("viewers_worker.ts", import.meta.url), { type: "module" });
  stack.defer(() => worker.terminate());
  const nextMessage = <T>(): Promise<T> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      stack.adopt(setTimeout(() => reject(new Error("The viewers fell silent.")), PATIENCE_MS), clearTimeout);
    });
  const watch: Watch = {
    port: rig.usherPort,
    path: `/events/${event.slug}/live`,
    viewers: VIEWERS,
    seats: STADIUM_SEATS,
  };
  worker.postMessage(watch);
  await nextMessage();

  const memory = [rig.usherMemoryBytes()];
  const sampler = stack.adopt(setInterval(() => memory.push(rig.usherMemoryBytes()), 250), clearInterval);
  const watched = nextMessage<Watched>();
  const asked: [seat: number, atMs: number][] = [];
  const orders = await sellOut(rig, event, STADIUM_SEATS, (seat) => asked.push([seat, Date.now()]));
  const { messageOfSeat, arrivalsMs } = await watched;
  clearInterval(sampler);
  const peakMb = Math.max(...await Promise.all(memory)) / 1e6;
  await rig.auditAndClear();

  // A viewer that fell behind, and so missed a message, counts as never updated.
  const delaysMs = asked.filter((_, index) => index % SAMPLE_EVERY === 0).flatMap(([seat, atMs]) =>
    arrivalsMs.map((arrivals) => (arrivals[messageOfSeat[seat]] ?? Infinity) - atMs)
  );
  return { p99Ms: percentile(delaysMs, 99), peakMb, ordersPerSecond: orders.perSecond };
}

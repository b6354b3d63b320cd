import { setTimeout as sleep } from "node:timers/promises";
import { Batcher } from "@/lib/platform/batcher.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Stock } from "./inventory.ts";

/** A season's claim or order is work for every night, so its rush gets one connection and short transactions. */
const LIMITS = { inFlight: 1, batchSize: 25 };
/** While other events are selling, a season rests this many times as long as it has just worked. */
const REST_RATIO = 4;
const LONGEST_REST_MS = 500;
const SELLING_MS = 250;

/** Keeps a rush on a season from crowding out other events. It never gives way to the buyers of its own nights. */
export class SeasonTurns {
  readonly #claimedAtMs = new Map<number, number>();

  noteClaims(eventId: number): void {
    this.#claimedAtMs.set(eventId, performance.now());
  }

  /** `run` is told of a season's requests, and `stocksOf` gives the stocks of their nights. */
  batcher<Request, Result>(
    stocksOf: (requests: Request[]) => Stock[] | Promise<Stock[]>,
    run: (requests: Request[], stocks: Stock[]) => Promise<(Result | Refusal)[]>,
  ): Batcher<Request, Result> {
    let restedAtMs = 0;
    return new Batcher(async (requests) => {
      const stocks = await stocksOf(requests);
      const restMs = restedAtMs - performance.now();
      if (restMs > 0 && this.#othersAreSelling(stocks)) await sleep(restMs);
      const startedMs = performance.now();
      const results = await run(requests, stocks);
      const endedMs = performance.now();
      restedAtMs = endedMs + Math.min((endedMs - startedMs) * REST_RATIO, LONGEST_REST_MS);
      return results;
    }, LIMITS);
  }

  #othersAreSelling(own: Stock[]): boolean {
    for (const [eventId, atMs] of this.#claimedAtMs) {
      if (performance.now() - atMs > SELLING_MS) this.#claimedAtMs.delete(eventId);
    }
    return [...this.#claimedAtMs.keys()].some((id) => !own.some(({ eventId }) => eventId === id));
  }
}

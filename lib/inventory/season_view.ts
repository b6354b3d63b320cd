import { samePlaceIds } from "@/lib/venues/same_places.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { Stock } from "./inventory.ts";
import { LiveFeed } from "./live_feed.ts";
import { PLACE_STATES } from "./place_state.ts";
import { View } from "./view.ts";

/** One night of a season's stock. */
export interface NightStock {
  stock: Stock;
  /** By the season's id of a place, this night's, or 0 if it lacks the place. */
  ids: Int32Array;
}

const BLOCKED = PLACE_STATES.indexOf("blocked");
const LACKING: number = PLACE_STATES.length;

/** A place is free if it is so on every night. It knows only what the nights' own views know. */
class SeasonView extends View {
  #seenRevision = -1;
  #version = 0;

  constructor(hall: Hall, private readonly nights: NightStock[]) {
    super(hall);
  }

  override settle(slackMs = 0): void {
    let revision = 0;
    for (const { stock: { view } } of this.nights) {
      view.settle(slackMs);
      revision += view.revision;
    }
    if (revision === this.#seenRevision) return;
    this.#seenRevision = revision;
    for (const id of this.hall.ids) this.#follow(id);
  }

  override isSurelyTaken(id: number): boolean {
    return this.nights.some(({ stock, ids }) => ids[id] === 0 || stock.view.isSurelyTaken(ids[id]));
  }

  override isOpen(id: number): boolean {
    return super.isOpen(id) && this.nights.every(({ stock, ids }) => stock.view.wanted[ids[id]] === 0);
  }

  /** The state that is furthest from being free wins. A place counts as kept if only named blocks have it. */
  #follow(id: number): void {
    let worst = 0;
    let blockId: number | undefined;
    let onlyKept = true;
    for (const { stock: { view }, ids } of this.nights) {
      const state = ids[id] === 0 ? LACKING : view.states[ids[id]];
      if (state === 0) continue;
      worst = Math.max(worst, Math.min(state, BLOCKED));
      blockId = state === BLOCKED ? view.keptFor.get(ids[id]) : undefined;
      onlyKept &&= blockId !== undefined;
    }
    if (!onlyKept) blockId = undefined;
    if (worst === this.states[id] && blockId === this.keptFor.get(id)) return;
    this.learn([{ id, state: PLACE_STATES[worst], heldUntilMs: null, blockId, version: ++this.#version }]);
  }
}

/** The stock of what these nights have in common, by the ids of the one whose own id is lowest. */
export function joinStocks(stocks: Stock[]): Stock {
  const inOrder = stocks.toSorted((a, b) => a.eventId - b.eventId);
  const [{ eventId, hall }] = inOrder;
  const nights = inOrder.map((stock) => ({ stock, ids: samePlaceIds(hall, stock.hall) }));
  const view = new SeasonView(hall, nights);
  view.settle();
  const keeper: Stock["keeper"] = {
    get trusted(): boolean {
      return stocks.every((stock) => stock.keeper.trusted);
    },
    async refresh(): Promise<void> {
      for (const stock of stocks) if (!stock.keeper.trusted) await stock.keeper.refresh("all");
    },
    check: () => Promise.resolve(),
  };
  return { eventId, hall, view, keeper, feed: new LiveFeed(view), nights };
}

import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import type { SeasonEvent } from "@/lib/events/season_event.ts";
import { MAX_MESSAGE_LENGTH } from "@/lib/platform/bus.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { overloaded, Refusal } from "@/lib/platform/refusal.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { LiveFeed } from "./live_feed.ts";
import type { PlaceState } from "./place_state.ts";
import { decodeRuns, encodeRuns } from "./runs.ts";
import { SeasonStocks } from "./season_stocks.ts";
import { SeasonTurns } from "./season_turns.ts";
import type { NightStock } from "./season_view.ts";
import { View } from "./view.ts";
import { ViewKeeper } from "./view_keeper.ts";

export interface InventoryServices extends Platform {
  inventory: Inventory;
}

/** What this process keeps in memory for one event, or for a season. */
export interface Stock {
  eventId: number;
  hall: Hall;
  view: View;
  keeper: Pick<ViewKeeper, "trusted" | "refresh" | "check">;
  feed: LiveFeed;
  /** For a season, in the order of their ids. */
  nights?: NightStock[];
}

interface Entry {
  planId: number;
  usedAtMs: number;
  /** Set as soon as it can take in changes, which is before it is `loaded`. */
  stock?: Stock;
  loaded: Promise<Stock>;
  isLoaded: boolean;
}

const TICK_MS = 100;
const IDLE_MS = 5 * 60_000;
/** Each message is a write to every viewer, so with many viewers the messages are fewer and larger. */
const MANY_VIEWERS = 1_000;

/** The events' stocks, and the messages that keep them in step between processes. */
export class Inventory {
  readonly seasonTurns = new SeasonTurns();
  readonly #entries = new Map<number, Entry>();
  readonly #untold = new Map<number, number[]>();
  readonly #seasons = new SeasonStocks();
  #viewersClosed = false;

  constructor(private readonly platform: Platform) {
    platform.bus.on("taken", (message) => this.#hear(message, false));
    platform.bus.on("freed", (message) => this.#hear(message, true));
    platform.bus.on("replanned", (message) => this.#retire(message));
    platform.bus.onGap(() => this.#stocks().forEach((stock) => this.#refresh(stock, "all", true)));
  }

  start(): void {
    const { timers } = this.platform;
    let tick = 0;
    timers.every(TICK_MS, "tell other processes", () => this.tell());
    timers.every(TICK_MS, "publish live maps", () => {
      const viewers = this.#viewers();
      this.platform.metrics.viewers.set(viewers);
      if (++tick < (viewers < MANY_VIEWERS ? 1 : 4)) return;
      tick = 0;
      for (const { feed } of this.#allStocks()) if (feed.viewers > 0) feed.publish();
    });
    timers.every(1_000, "check views", async () => {
      this.#seasons.prune((night) => this.#entries.get(night.eventId)?.stock === night);
      const watched = this.#seasons.watchedEventIds();
      for (const [eventId, { stock, usedAtMs }] of this.#entries) {
        const isIdle = Date.now() - usedAtMs > IDLE_MS && !stock?.feed.viewers && !watched.includes(eventId);
        if (isIdle) this.#entries.delete(eventId);
        else await stock?.keeper.check();
      }
    });
  }

  /** Takes a connection on first use, so call it before a transaction, not inside one. */
  stockOf(event: Event): Promise<Stock> {
    if (event.season) return this.#loadSeason(event.season);
    let entry = this.#entries.get(event.id);
    if (entry?.planId !== event.planId) {
      entry?.stock?.feed.close();
      entry = this.#load(event);
    }
    entry.usedAtMs = Date.now();
    return entry.loaded;
  }

  /** What `stockOf` would give, if it need not wait. */
  loadedStock(event: Event): Stock | undefined {
    if (event.season) {
      const nights = event.season.nights.map((night) => this.loadedStock(night));
      return nights.every((night) => night !== undefined)
        ? this.#seasons.of(event.season.id, nights)
        : undefined;
    }
    const entry = this.#entries.get(event.id);
    if (entry?.planId !== event.planId || !entry.isLoaded) return undefined;
    entry.usedAtMs = Date.now();
    return entry.stock;
  }

  /** A stream of server-sent events for the live map. It holds no database connection. */
  async watch(event: Event, client: string): Promise<ReadableStream<Uint8Array>> {
    const { feed } = await this.stockOf(event);
    if (this.#viewersClosed || this.#viewers() >= this.platform.config.MAX_LIVE_VIEWERS) throw overloaded();
    const limit = this.platform.config.CLIENT_VIEWER_LIMIT;
    if (feed.viewersFrom(client) < limit) return feed.open(client);
    const message = msg("One internet connection may have at most {limit} live maps of an event open.", {
      limit,
    });
    throw new Refusal("limited", "client_viewer_limit", message, { retryAfterSeconds: 30 });
  }

  /** Ends the live streams, which would otherwise keep a shutdown waiting. */
  closeViewers(): void {
    this.#viewersClosed = true;
    for (const { feed } of this.#allStocks()) feed.close();
  }

  /** Spreads the news of places written in `tx`, if it commits. */
  async announce(tx: Tx, eventId: number, places: PlaceState[]): Promise<void> {
    // To miss a freed place would refuse buyers wrongly, so that message is part of the transaction.
    // Taking is the hot path, and its messages are gathered and sent afterwards.
    const frees = places.some((place) => place.state === "free");
    tx.afterCommit(() => {
      this.#entries.get(eventId)?.stock?.view.learn(places);
      if (frees) return;
      const untold = this.#untold.get(eventId) ?? [];
      for (const { id } of places) untold.push(id);
      this.#untold.set(eventId, untold);
    });
    if (frees) await this.platform.bus.send(tx, "freed", describe(eventId, places.map((place) => place.id)));
  }

  /** Tells every process that the event has another plan, without these places, if `tx` commits. */
  async retire(tx: Tx, eventId: number, removedIds: number[]): Promise<void> {
    const message = describe(eventId, removedIds);
    tx.afterCommit(() => this.#retire(message));
    await this.platform.bus.send(tx, "replanned", message);
  }

  /** Viewers connect again, and so come to the new plan's stock. */
  #retire(message: string): void {
    const [eventId, runs] = message.split(" ");
    const stock = this.#entries.get(Number(eventId))?.stock;
    this.#entries.delete(Number(eventId));
    if (runs !== "*") stock?.view.remove(decodeRuns(runs));
    stock?.feed.publish();
    stock?.feed.close();
  }

  /** Night by night, so as not to take every connection. */
  async #loadSeason({ id, nights }: SeasonEvent["season"]): Promise<Stock> {
    const stocks: Stock[] = [];
    for (const night of nights) stocks.push(await this.stockOf(night));
    return this.#seasons.of(id, stocks);
  }

  #load(event: Event): Entry {
    const load = async (): Promise<Stock> => {
      const hall = await getHall(this.platform, event.planId);
      const view = new View(hall);
      const keeper = new ViewKeeper(this.platform, event.id, view);
      entry.stock = { eventId: event.id, hall, view, keeper, feed: new LiveFeed(view) };
      await keeper.refresh("all");
      entry.isLoaded = true;
      return entry.stock;
    };
    const entry: Entry = { planId: event.planId, usedAtMs: Date.now(), loaded: load(), isLoaded: false };
    entry.loaded.catch(() => this.#entries.get(event.id) === entry && this.#entries.delete(event.id));
    this.#entries.set(event.id, entry);
    return entry;
  }

  /** Sends the news of taken places that has gathered. */
  async tell(): Promise<void> {
    for (const [eventId, ids] of [...this.#untold]) {
      this.#untold.delete(eventId);
      await this.platform.bus.send(null, "taken", describe(eventId, ids));
    }
  }

  #hear(message: string, mayBeFreed: boolean): void {
    const [eventId, runs] = message.split(" ");
    const stock = this.#entries.get(Number(eventId))?.stock;
    if (stock) this.#refresh(stock, runs === "*" ? "all" : decodeRuns(runs), mayBeFreed);
  }

  #refresh({ keeper }: Stock, ids: number[] | "all", mayBeFreed: boolean): void {
    // After a failure the keeper distrusts the view, and its next check reads everything.
    keeper.refresh(ids, mayBeFreed).catch((error) =>
      this.platform.log.debug("could not read places", { error })
    );
  }

  #stocks(): Stock[] {
    return [...this.#entries.values()].flatMap((entry) => entry.stock ?? []);
  }

  #allStocks(): Stock[] {
    return [...this.#stocks(), ...this.#seasons.all];
  }

  #viewers(): number {
    return this.#allStocks().reduce((total, stock) => total + stock.feed.viewers, 0);
  }
}

/** Only which places changed. The receiver reads them, so messages need no order. */
function describe(eventId: number, ids: number[]): string {
  const sorted = new Int32Array(ids).sort();
  const runs = encodeRuns(sorted.filter((id, index) => index === 0 || id !== sorted[index - 1]));
  return `${eventId} ${runs.length > MAX_MESSAGE_LENGTH ? "*" : runs}`;
}

import type { Stock } from "./inventory.ts";
import { joinStocks } from "./season_view.ts";

/** The seasons' stocks of this process. Each lasts as long as the stocks of its nights. */
export class SeasonStocks {
  readonly #stocks = new Map<number, Stock[]>();

  get all(): Stock[] {
    return [...this.#stocks.values()].flat();
  }

  /** Holds from before a night went by may still ask for the earlier set of nights. */
  of(seasonId: number, nights: Stock[]): Stock {
    const known = this.#stocks.get(seasonId) ?? [];
    const same = known.find((each) =>
      each.nights!.length === nights.length && each.nights!.every(({ stock }) => nights.includes(stock))
    );
    if (same) return same;
    const joined = joinStocks(nights);
    this.#stocks.set(seasonId, [...known, joined]);
    return joined;
  }

  /** Forgets those with a night whose stock has gone. Their viewers connect again. */
  prune(isCurrent: (night: Stock) => boolean): void {
    for (const [seasonId, stocks] of this.#stocks) {
      const kept = stocks.filter(({ nights }) => nights!.every(({ stock }) => isCurrent(stock)));
      for (const stock of stocks) if (!kept.includes(stock)) stock.feed.close();
      if (kept.length > 0) this.#stocks.set(seasonId, kept);
      else this.#stocks.delete(seasonId);
    }
  }

  /** The events that somebody is watching through a season. */
  watchedEventIds(): number[] {
    return this.all.flatMap(({ feed, nights }) =>
      feed.viewers > 0 ? nights!.map(({ stock }) => stock.eventId) : []
    );
  }
}

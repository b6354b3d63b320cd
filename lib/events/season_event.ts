// To whatever chooses, holds and prices seats, a season is one event. Only claims and orders see its nights.
import type { Event } from "./event.ts";
import type { Price } from "./event_schema.ts";

/** What a season is sold as. */
export interface SeasonTerms {
  id: number;
  slug: string;
  title: string;
  /** For one seat on all the nights that are sold. */
  prices: Price[];
}

export interface SeasonEvent extends Event {
  season: NonNullable<Event["season"]>;
}

/** Its id, plan and seat ids are those of the night with the lowest id, whose rows are locked first. */
export function seasonEvent({ id, slug, title, prices }: SeasonTerms, events: Event[]): SeasonEvent {
  const nights = events.toSorted((a, b) => +a.startsAt - +b.startsAt || a.id - b.id);
  const lead = nights.reduce((lowest, night) => night.id < lowest.id ? night : lowest);
  const least = (field: "holdSeconds" | "maxPerOrder"): number =>
    Math.min(...nights.map((night) => night[field]));
  return {
    ...lead,
    season: { id, slug, nights },
    title,
    label: "",
    artist: "",
    genre: "",
    doorsMinutes: null,
    showDuration: false,
    ageGuidance: "",
    accessInfo: "",
    startsAt: nights[0].startsAt,
    salesOpenAt: null,
    salesCloseAt: nights[0].salesCloseAt,
    prices,
    bookingFee: 0,
    holdSeconds: least("holdSeconds"),
    maxPerOrder: least("maxPerOrder"),
    avoidSingleSeats: nights.some((night) => night.avoidSingleSeats),
    keepCompanionSeats: nights.some((night) => night.keepCompanionSeats),
    waitingRoom: nights.some((night) => night.waitingRoom),
    allowOffline: nights.every((night) => night.allowOffline),
  };
}

/** The performances that an event stands for: a season's nights, or itself. */
export function performancesOf(event: Event): Event[] {
  return event.season?.nights ?? [event];
}

/** The buyers' page. */
export function eventPath({ slug, season }: Pick<Event, "slug" | "season">): string {
  return season ? `/seasons/${season.slug}` : `/events/${slug}`;
}

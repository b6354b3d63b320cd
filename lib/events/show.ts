import { toLocalText } from "@/lib/platform/time.ts";
import type { Event } from "./event.ts";
import { type EventInput, eventSchema } from "./event_schema.ts";

export const MAX_PERFORMANCES = 1000;

/** The times that move with a date's start, and the field in which a show keeps each one's distance from it. */
export const DISTANCES = {
  salesCloseAt: "salesCloseMinutes",
  checkinOpensAt: "checkinOpensMinutes",
  checkinClosesAt: "checkinClosesMinutes",
} as const;

export type FollowingTime = keyof typeof DISTANCES;
export type Distance = typeof DISTANCES[FollowingTime];

const DATE_FIELDS = ["slug", "label", "startsAt", "status"] as const;

/** A field that a show hands to its dates, and in which a date may therefore differ. */
export type SharedField = Exclude<keyof EventInput, typeof DATE_FIELDS[number]> | "imageId";

export const SHARED_FIELDS = [...eventSchema.keyof().options, "imageId"]
  .filter((name): name is SharedField => !DATE_FIELDS.some((own) => own === name));

/** A production, and what its performances start from. Every event has one. Cached, so never change one in place. */
export interface Show
  extends Pick<Event, Exclude<SharedField, FollowingTime>>, Record<Distance, number | null> {
  id: string;
  slug: string;
  version: number;
  venueName: string;
  venueAddress: string;
  /** Drafts, past and cancelled ones too. */
  dateCount: number;
}

/** Whether staff see it as a show. One night alone is just an event. */
export function isRun(show: Pick<Show, "dateCount">): boolean {
  return show.dateCount > 1;
}

/** Whether a change to its show reaches it. */
export function isToCome(event: Pick<Event, "startsAt" | "status">, nowMs = Date.now()): boolean {
  return event.status !== "cancelled" && event.startsAt.getTime() > nowMs;
}

export type ShowFields =
  & Pick<EventInput, Exclude<SharedField, FollowingTime | "imageId">>
  & Pick<Show, Distance | "slug">;

/** The show as staff would have typed it, with the opening of sales on the venue's clock. */
export function showFields(show: Show): ShowFields {
  const names = SHARED_FIELDS.filter((name) => name !== "imageId")
    .map((name) => DISTANCES[name as FollowingTime] ?? name);
  return Object.fromEntries([
    ["slug", show.slug],
    ...names.map((name) => [name, show[name]]),
    ["salesOpenAt", show.salesOpenAt && toLocalText(show.salesOpenAt, show.timeZone)],
  ]);
}

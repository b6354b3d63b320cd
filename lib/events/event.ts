import { type Message, msg, own, verbatim } from "@/lib/i18n/message.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { type EventInput, eventSchema, OPTIONAL_TIMES, type OptionalTime } from "./event_schema.ts";

/** One performance. Cached and shared, so never change one in place. */
export interface Event
  extends Omit<EventInput, OptionalTime | "startsAt" | "status">, Record<OptionalTime, Date | null> {
  id: number;
  showId: string;
  planId: number;
  imageId: string | null;
  startsAt: Date;
  status: EventInput["status"] | "cancelled";
  /** Fields that do not follow the show even while it has the same value. */
  ownFields: string[];
  demo: boolean;
  version: number;
  venueName: string;
  venueAddress: string;
  /** Only on what `seasonEvent` makes. The nights are the soonest first. */
  season?: { id: number; slug: string; nights: Event[] };
}

export type SalesState = "draft" | "cancelled" | "paused" | "not_yet" | "open" | "closed";

export function eventEnd(event: Pick<Event, "startsAt" | "durationMinutes">): Date {
  return new Date(endMs(event));
}

function endMs({ startsAt, durationMinutes }: Pick<Event, "startsAt" | "durationMinutes">): number {
  return startsAt.getTime() + durationMinutes * 60_000;
}

export function salesState(event: Event, nowMs = Date.now()): SalesState {
  if (event.status === "draft" || event.status === "cancelled") return event.status;
  const closesAt = event.salesCloseAt ?? event.startsAt;
  if (nowMs >= Math.min(closesAt.getTime(), endMs(event))) return "closed";
  if (event.status === "paused") return "paused";
  return event.salesOpenAt && nowMs < event.salesOpenAt.getTime() ? "not_yet" : "open";
}

/** The title as buyers see it on a ticket or in mail, such as "Cinderella (Gala)". */
export function labelledTitle({ title, label }: Pick<Event, "title" | "label">): string {
  return label ? `${title} (${label})` : title;
}

/** `labelledTitle`, in the reader's language where the venue has given it. */
export function shownTitle({ title, label = "" }: { title: string; label?: string }): Message {
  return label ? msg("{title} ({label})", { title: own(title), label: own(label) }) : verbatim(own(title));
}

export type EventFields = Omit<EventInput, "status"> & Pick<Event, "status">;

/** The event as staff would have typed it, with times on the venue's clock. */
export function eventFields(event: Event): EventFields {
  const local = (at: Date | null): string | null => at && toLocalText(at, event.timeZone);
  return Object.fromEntries([
    ...eventSchema.keyof().options.map((name) => [name, event[name]]),
    ...(["startsAt", ...OPTIONAL_TIMES] as const).map((name) => [name, local(event[name])]),
  ]);
}

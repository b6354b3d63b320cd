import type { Event } from "@/lib/events/event.ts";
import { type Message, msg, own, time } from "@/lib/i18n/message.ts";
import { seasonDates } from "@/lib/orders/season_wording.ts";

/** Tells one performance from the others of a basket or an order, inside a sentence. */
export function nightName({ title, startsAt, timeZone, season }: Event): Message {
  if (season) return msg("{title} (season ticket)", { title: own(title) });
  return msg("{title} ({when})", { title: own(title), when: time(startsAt, timeZone, "short") });
}

/** The start of a performance, or the dates of a season. */
export function whenOf({ startsAt, timeZone, season }: Event): Message {
  return season ? seasonDates(season.nights) : msg("{when}", { when: time(startsAt, timeZone) });
}

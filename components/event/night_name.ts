import type { Event } from "@/lib/events/event.ts";
import { type Message, msg, time } from "@/lib/i18n/message.ts";

/** Tells one performance from the others of a basket or an order, inside a sentence. */
export function nightName({ title, startsAt, timeZone }: Event): Message {
  return msg("{title} ({when})", { title, when: time(startsAt, timeZone, "short") });
}

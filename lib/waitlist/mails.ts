import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { mailedEvent, mailedPlace, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { CONFIRM_HOURS, type Entry } from "./entries.ts";

/** Asks an unconfirmed address to confirm, and gives any other its page again. */
export function entryMail({ BASE_URL }: Config, event: Event, entry: Entry): MailJob {
  const { email: to, language } = entry;
  const url = `${BASE_URL}/events/${event.slug}/waitlist/${entry.id}?key=${entry.key}`;
  const values = { event: mailedEvent(event), count: entry.partySize, url };
  return entry.status === "unconfirmed"
    ? { to, language, kind: "waitlist_confirm", values: { ...values, hours: CONFIRM_HOURS } }
    : { to, language, kind: "waitlist_joined", values };
}

export function offerMail(
  { BASE_URL }: Config,
  event: Event,
  hall: Hall,
  { email, language }: Entry,
  hold: Hold,
  split: boolean,
): MailJob {
  const values = {
    event: mailedEvent(event),
    places: hold.placeIds.map((id) => mailedPlace(hall.place(id))),
    split,
    until: hold.expiresAt.toISOString(),
    url: `${BASE_URL}/holds/${hold.id}${split ? "?split" : ""}`,
  };
  return { to: email, language, kind: "waitlist_offer", values };
}

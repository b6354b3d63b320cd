import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { mailSubject } from "@/lib/mail/mail_subject.ts";
import type { Config } from "@/lib/platform/config.ts";
import { counted } from "@/lib/platform/counted.ts";
import type { Letter } from "@/lib/outbox/outbox.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";
import type { Entry } from "./entries.ts";

export const CONFIRM_HOURS = 48;

/** Asks an unconfirmed address to confirm, and gives any other its page again. */
export function entryLetter(config: Config, event: Event, entry: Entry): Letter {
  const wish = `${counted(entry.partySize, "seat")} for ${performance(config, event)}`;
  const url = `${config.BASE_URL}/events/${event.slug}/waitlist/${entry.id}`;
  return entry.status === "unconfirmed"
    ? {
      to: entry.email,
      subject: mailSubject(event, "Confirm your place on the waiting list"),
      paragraphs: [
        `You asked to wait for ${wish}. Confirm within ${CONFIRM_HOURS} hours; your place counts from then.`,
        "If this was not you, do nothing, and we will forget your address.",
      ],
      action: { label: "Confirm my place", url },
    }
    : {
      to: entry.email,
      subject: mailSubject(event, "You are on the waiting list"),
      paragraphs: [`You are on the list for ${wish}. When it is your turn, we hold seats and write to you.`],
      action: { label: "See or leave the list", url },
    };
}

export function offerLetter(
  config: Config,
  event: Event,
  hall: Hall,
  { email }: Entry,
  hold: Hold,
  split: boolean,
): Letter {
  const until = formatTime(hold.expiresAt, event.timeZone, config.LOCALE);
  const labels = new Set(hold.placeIds.map((id) => placeLabel(hall.place(id))));
  return {
    to: email,
    subject: mailSubject(event, "Seats are waiting for you"),
    paragraphs: [
      `We are holding ${counted(hold.placeIds.length, "seat")} for you for ${performance(config, event)}.`,
      `${[...labels].join("; ")}.${split ? " They are not all together." : ""}`,
      `Order them by ${until}, venue time. After that they go to the next in line, and you leave the list. ` +
      "If you no longer want them, please follow the link and release them.",
    ],
    action: { label: "See the seats", url: `${config.BASE_URL}/holds/${hold.id}${split ? "?split" : ""}` },
  };
}

function performance({ LOCALE }: Config, { title, startsAt, timeZone }: Event): string {
  return `${title} on ${formatTime(startsAt, timeZone, LOCALE)}`;
}

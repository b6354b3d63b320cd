import { shownTitle } from "@/lib/events/event.ts";
import { type Message, msg, time, verbatim } from "@/lib/i18n/message.ts";
import type { MailedHolding, MailValues } from "@/lib/outbox/mail_jobs.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { greeting, subjectAbout, subjectAboutNight } from "./phrases.ts";
import type { ShortAction, ShortMail } from "./short_wording.ts";

/** What staff wrote, above the reader's own nights. */
export function wordMailing({ subject, body, name, holdings, isTrial }: MailValues["mailing"]): ShortMail {
  const events = holdings.map(({ event }) => event);
  const heading = verbatim(subject);
  const about = isTrial ? msg("[Preview] {subject}", { subject }) : heading;
  const hasOneLink = new Set(holdings.map(({ url }) => url)).size === 1;
  return {
    subject: new Set(events.map(({ startsAt }) => startsAt)).size === 1
      ? subjectAboutNight(events[0], about)
      : subjectAbout(events, about),
    heading,
    paragraphs: [greeting(name), ...body.split(/\n\s*\n/).map(verbatim)],
    nights: holdings.map((holding) => ({
      title: shownTitle(holding.event),
      facts: factsOf(holding),
      action: hasOneLink ? undefined : linkTo(holding),
    })),
    action: hasOneLink ? linkTo(holdings[0]) : undefined,
  };
}

function factsOf({ event, places, reference }: MailedHolding): [Message, Message][] {
  const facts: [Message, Message][] = [
    [msg("When"), verbatim(time(new Date(event.startsAt), event.timeZone))],
    [msg("Where"), verbatim(event.venueName)],
  ];
  if (places.length > 0) facts.push([msg("Seats"), seatsOf(places)]);
  if (reference) facts.push([msg("Order"), verbatim(reference)]);
  return facts;
}

const MOST_SEATS_NAMED = 10;

function seatsOf(places: MailedHolding["places"]): Message {
  return places.length > MOST_SEATS_NAMED
    ? msg("{count, plural, one {# ticket} other {# tickets}}", { count: places.length })
    : places.map(placeName).reduce((first, second) => msg("{first}; {second}", { first, second }));
}

function linkTo({ url, reference }: MailedHolding): ShortAction | undefined {
  return url ? { label: reference ? msg("View your order") : msg("View your ticket"), url } : undefined;
}

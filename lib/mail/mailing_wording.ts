import { shownTitle } from "@/lib/events/event.ts";
import type { Event } from "@/lib/events/event.ts";
import { visitFacts } from "@/lib/events/visit_facts.ts";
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
  return {
    subject: new Set(events.map(({ startsAt }) => startsAt)).size === 1
      ? subjectAboutNight(events[0], about)
      : subjectAbout(events, about),
    heading,
    paragraphs: [greeting(name), ...body.split(/\n\s*\n/).map(verbatim)],
    ...listing(holdings),
  };
}

export function wordReminder(event: Event, name: string, holdings: MailedHolding[]): ShortMail {
  const heading = msg("See you soon");
  const { nights, action } = listing(holdings);
  if (event.venueAddress) nights[0].facts.splice(2, 0, [msg("Address"), verbatim(event.venueAddress)]);
  nights[0].facts.push(...visitFacts(event));
  return {
    subject: subjectAboutNight(event, msg("Reminder")),
    heading,
    paragraphs: [
      greeting(name),
      msg("Your performance is coming up. Have your tickets ready at the door, on your phone or on paper."),
      msg("Anyone with the link below can use your tickets, so keep this mail to yourself."),
    ],
    nights,
    action,
  };
}

function listing(holdings: MailedHolding[]): Required<Pick<ShortMail, "nights">> & Pick<ShortMail, "action"> {
  const hasOneLink = new Set(holdings.map(({ url }) => url)).size === 1;
  return {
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

function linkTo({ url, reference, places }: MailedHolding): ShortAction | undefined {
  const friends = places.length > 1 ? msg("View your tickets") : msg("View your ticket");
  return url ? { label: reference ? msg("View your order") : friends, url } : undefined;
}

import { shownTitle } from "@/lib/events/event.ts";
import { visitLines } from "@/lib/events/visit_facts.ts";
import {
  type Message,
  money,
  msg,
  own,
  time,
  type Value,
  type Values,
  verbatim,
} from "@/lib/i18n/message.ts";
import type { MailedEvent, MailedPlace, MailedRemarks, MailJob, MailValues } from "@/lib/outbox/mail_jobs.ts";
import { linkLife } from "@/lib/staff/links.ts";
import { type Role, ROLE_NAMES } from "@/lib/staff/staff.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import { wordMailing } from "./mailing_wording.ts";
import { greeting, subjectAbout, subjectAboutNight } from "./phrases.ts";
import { wordRenewal } from "./renewal_wording.ts";
import { wordAlert, wordAlertConfirmation } from "./sale_alert_wording.ts";

export interface ShortAction {
  label: Message;
  url: string;
}

export interface ShortMail {
  subject: Message;
  /** By default the subject. */
  heading?: Message;
  paragraphs: Message[];
  nights?: { title: Message; facts: [label: Message, value: Message][]; action?: ShortAction }[];
  action?: ShortAction;
  /** Its link signs somebody in, so it is never shown to other staff. */
  secret?: boolean;
}

const WHOSE_MONEY = msg("Any refund goes to the person who bought the ticket.");
const NEW_PASSWORD = msg("Choose a new password");
const VIEW_TICKET = msg("View your ticket");

const WORDINGS: { [Kind in keyof MailValues]: (values: MailValues[Kind]) => ShortMail } = {
  my_tickets_link: ({ url, minutes }) => ({
    subject: msg("Your link to your tickets"),
    paragraphs: [
      msg(
        "The link below lists your orders and tickets. It works once, within " +
          "{minutes, plural, one {# minute} other {# minutes}}.",
        { minutes },
      ),
      msg("If you did not ask for it, you need do nothing."),
    ],
    action: { label: msg("Show my tickets"), url },
  }),

  rejoin_link: ({ url, days }) => ({
    subject: msg("Confirm that you want our news again"),
    paragraphs: [
      msg(
        "You left our mailing list, and we have been asked to put you back on it. To confirm, use the link " +
          "below within {days, plural, one {# day} other {# days}}.",
        { days },
      ),
      msg("If you did not ask for it, you need do nothing."),
    ],
    action: { label: msg("Confirm"), url },
  }),

  confirm_reservation: ({ events, reference, payBy, url }) => ({
    subject: subjectAbout(events, msg("Confirm your reservation")),
    paragraphs: [
      msg("Please confirm reservation {reference} by {deadline}. We will then tell you how to pay.", {
        reference,
        deadline: time(new Date(payBy), events[0].timeZone, "short"),
      }),
      msg("If you did not make it, do nothing, and the seats will go back on sale."),
    ],
    action: { label: msg("Confirm my reservation"), url },
  }),

  transfer_received({ event, place, others = [], name, from, url, ...remarks }) {
    const toKnow = [...aboutPlaces(remarks), ...aboutVisit(event)];
    if (others.length > 0) return severalReceived(event, [place, ...others], toKnow, { name, from, url });
    const values = { ...ticketValues(event, place), from, venue: event.venueName };
    return {
      subject: subjectAbout([event], msg("A ticket for you")),
      paragraphs: [
        greeting(name),
        from
          ? msg("{from} has given you a ticket for {title} on {when} ({place}), at {venue}.", values)
          : msg("A friend has given you a ticket for {title} on {when} ({place}), at {venue}.", values),
        ...toKnow,
        msg("Anyone with the link below can use the ticket, so keep this mail to yourself."),
      ],
      action: { label: VIEW_TICKET, url },
    };
  },

  transfer_sent: ({ event, place, others = [], name, email, reference }) =>
    others.length > 0 ? severalSent(event, [place, ...others], { name, email, reference }) : ({
      subject: subjectAbout([event], msg("You gave a ticket away")),
      paragraphs: [
        msg(
          "Your ticket for {title} on {when} ({place}) now belongs to {name}, and we have sent it to {email}.",
          { ...ticketValues(event, place), name, email },
        ),
        msg("Its old code no longer admits anyone. If this is a mistake, contact us and quote {reference}.", {
          reference,
        }),
      ],
    }),

  holder_resent: (values) => holdersTicket(values, msg("Here is your ticket again.")),

  holder_reseated: (values) =>
    holdersTicket(
      values,
      msg("Your seat has changed, and the ticket for the old one no longer works. Here is the new one."),
    ),

  holder_refunded: ({ event, place }) => ({
    subject: subjectAbout([event], msg("Your ticket was cancelled")),
    paragraphs: [
      msg("The box office has cancelled a ticket that you were given, and it no longer admits anyone."),
      whichTicket(event, place),
      WHOSE_MONEY,
    ],
  }),

  holder_event_cancelled: ({ event, message }) => ({
    subject: subjectAboutNight(event, msg("Cancelled")),
    heading: msg("Cancelled"),
    paragraphs: [
      msg(
        "We are sorry: {title} on {when} has been cancelled, and your ticket is no longer valid.",
        eventValues(event),
      ),
      verbatim(message),
      WHOSE_MONEY,
    ],
  }),

  gift_card_credit: ({ name, reference, amount, currency, testMode, url }) => ({
    subject: subjectAbout([{ title: reference, testMode }], msg("Your gift card")),
    paragraphs: [
      greeting(name),
      msg(
        "As you agreed, {amount} is on a new gift card in place of a refund. Its code is on your order's page.",
        {
          amount: money(amount, currency),
        },
      ),
    ],
    action: { label: msg("View your order"), url },
  }),

  mailing: wordMailing,
  sale_alert_confirm: wordAlertConfirmation,
  sale_alert: wordAlert,

  // Staff only.
  staff_invitation: ({ from, role, ...link }) =>
    passwordLink(
      link,
      msg("Your invitation to join the staff"),
      msg("{from} has invited you, in the role {role}.", { from, role: ROLE_NAMES[role as Role] }),
    ),

  // Staff only.
  staff_new_link: ({ from, ...link }) =>
    passwordLink(link, NEW_PASSWORD, msg("{from} has sent you a link for setting a new password.", { from })),

  // Staff only.
  staff_forgotten: (link) =>
    passwordLink(
      link,
      NEW_PASSWORD,
      msg(
        "Somebody asked for a new password for your staff account. " +
          "If it was not you, ignore this mail: your password has not changed.",
      ),
    ),

  // Staff only.
  staff_trouble: ({ troubles, url }) => ({
    subject: msg("Usher needs attention: {titles}", {
      titles: troubles.map(({ title }) => title).join(", "),
    }),
    heading: msg("Usher needs attention"),
    paragraphs: [
      ...troubles.map(({ title, advice }) => msg("{title}: {advice}", { title, advice })),
      msg("You will get no more mail about this, unless it is mended and then fails anew."),
    ],
    action: { label: msg("See the health checks"), url },
  }),

  renewal: wordRenewal,

  waitlist_confirm: ({ event, count, hours, url }) => ({
    subject: subjectAbout([event], msg("Confirm your place on the waiting list")),
    paragraphs: [
      msg(
        "You asked to wait for {count, plural, one {# seat} other {# seats}} for {title} on {when}. " +
          "Confirm within {hours, plural, one {# hour} other {# hours}}; your place counts from then.",
        { ...eventValues(event), count, hours },
      ),
      msg("If this was not you, do nothing, and we will forget your address."),
    ],
    action: { label: msg("Confirm my place"), url },
  }),

  waitlist_joined: ({ event, count, url }) => ({
    subject: subjectAbout([event], msg("You are on the waiting list")),
    paragraphs: [
      msg(
        "You are on the list for {count, plural, one {# seat} other {# seats}} for {title} on {when}. " +
          "When it is your turn, we hold seats and write to you.",
        { ...eventValues(event), count },
      ),
    ],
    action: { label: msg("See or leave the list"), url },
  }),

  waitlist_offer({ event, places, split, until, url }) {
    // Standing places of one area all have the same name.
    const names = new Map(places.map((place) => [JSON.stringify(place), placeName(place)]));
    const seats = [...names.values()].reduce((first, second) => msg("{first}; {second}", { first, second }));
    return {
      subject: subjectAbout([event], msg("Seats are waiting for you")),
      paragraphs: [
        msg("We are holding {count, plural, one {# seat} other {# seats}} for you for {title} on {when}.", {
          ...eventValues(event),
          count: places.length,
        }),
        split ? msg("{seats}. They are not all together.", { seats }) : msg("{seats}.", { seats }),
        msg(
          "Order them by {until}, venue time. After that they go to the next in line, and you leave the list. " +
            "If you no longer want them, please follow the link and release them.",
          { until: time(new Date(until), event.timeZone) },
        ),
      ],
      action: { label: msg("See the seats"), url },
    };
  },
};

export function wordShortMail<Kind extends MailJob["kind"]>(
  { kind, values }: { kind: Kind; values: MailValues[Kind] },
): ShortMail {
  return WORDINGS[kind](values);
}

function severalReceived(
  event: MailedEvent,
  places: MailedPlace[],
  toKnow: Message[],
  { name, from, url }: { name: string; from: string; url: string },
): ShortMail {
  const values = {
    ...eventValues(event),
    count: places.length,
    seats: seatRanges(places).join("; "),
    from,
    venue: event.venueName,
  };
  return {
    subject: subjectAbout([event], msg("Tickets for you")),
    paragraphs: [
      greeting(name),
      from
        ? msg(
          "{from} has given you {count, plural, one {# ticket} other {# tickets}} for {title} on {when} ({seats}), at {venue}.",
          values,
        )
        : msg(
          "A friend has given you {count, plural, one {# ticket} other {# tickets}} for {title} on {when} ({seats}), at {venue}.",
          values,
        ),
      ...toKnow,
      msg("Anyone with the link below can use your tickets, so keep this mail to yourself."),
    ],
    action: { label: msg("View your tickets"), url },
  };
}

function severalSent(
  event: MailedEvent,
  places: MailedPlace[],
  { name, email, reference }: { name: string; email: string; reference: string },
): ShortMail {
  const values = { ...eventValues(event), seats: seatRanges(places).join("; "), name, email };
  return {
    subject: subjectAbout([event], msg("You gave tickets away")),
    paragraphs: [
      msg(
        "Your tickets for {title} on {when} ({seats}) now belong to {name}, and we have sent them to {email}.",
        values,
      ),
      msg("Their old codes no longer admit anyone. If this is a mistake, contact us and quote {reference}.", {
        reference,
      }),
    ],
  };
}

function holdersTicket({ event, place, url }: MailValues["holder_resent"], opening: Message): ShortMail {
  return {
    subject: subjectAbout([event], msg("Your ticket")),
    paragraphs: [opening, whichTicket(event, place), ...aboutVisit(event)],
    action: { label: VIEW_TICKET, url },
  };
}

// Staff only.
function passwordLink(
  { url, hours }: MailValues["staff_forgotten"],
  subject: Message,
  opening: Message,
): ShortMail {
  return {
    subject,
    paragraphs: [opening, msg("The link works once, within {life}.", { life: linkLife(hours) })],
    action: { label: msg("Choose your password"), url },
    secret: true,
  };
}

function aboutPlaces({ wheelchairs = [], notes = [] }: MailedRemarks): Message[] {
  const line = (places: MailedPlace[], note: Value): Message =>
    msg("{seats}: {note}", { seats: seatRanges(places).join("; "), note });
  return [
    ...wheelchairs.length > 0 ? [line(wheelchairs, msg("Wheelchair place"))] : [],
    ...notes.map(([note, places]) => line(places, own(note))),
  ];
}

function aboutVisit({ visit, startsAt, timeZone }: MailedEvent): Message[] {
  return visit ? visitLines({ ...visit, startsAt: new Date(startsAt), timeZone }) : [];
}

function whichTicket(event: MailedEvent, place: MailedPlace): Message {
  return msg("{title}, {when}. {place}.", ticketValues(event, place));
}

function ticketValues(event: MailedEvent, place: MailedPlace): Values {
  return { ...eventValues(event), place: placeName(place) };
}

function eventValues(event: MailedEvent): Values {
  return { title: shownTitle(event), when: time(new Date(event.startsAt), event.timeZone) };
}

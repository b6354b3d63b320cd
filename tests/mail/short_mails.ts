import { MAIL_JOBS, type MailJob, type MailValues } from "@/lib/outbox/mail_jobs.ts";
import type { House } from "../support/house.ts";
import { settled } from "../support/outbox.ts";

export const url = "https://tickets.example.org/open/sesame";
const event = {
  title: "Winter {Gala}",
  startsAt: "2091-07-15T07:00:00Z",
  timeZone: "Europe/Helsinki",
  venueName: "Main Hall",
  testMode: true,
};
const place = { section: "Stalls", row: "C", number: "12" };
const standing = { section: "Pit", row: "", number: "" };
const ticket = { event, place };

export const CASES: { [Kind in keyof MailValues]: [MailValues[Kind], subject: string, text: RegExp] } = {
  my_tickets_link: [{ url, minutes: 30 }, "Your link to your tickets", /once, within 30 minutes/],
  sale_alert_confirm: [
    { event, anyDate: false, hours: 48, url },
    "[TEST] Confirm that you want to know when sales open: Winter {Gala}",
    /10:00\sAM.*within 48 hours/s,
  ],
  sale_alert: [
    { event, anyDate: true, url },
    "[TEST] On sale now: Winter {Gala}",
    /opened for Winter \{Gala\}\./,
  ],
  confirm_reservation: [
    { events: [event, event, { ...event, title: "Tosca" }], reference: "K7M", payBy: event.startsAt, url },
    "[TEST] Confirm your reservation: Winter {Gala} and Tosca",
    /reservation K7M by Jul 15, 2091, 10:00\sAM/,
  ],
  transfer_received: [
    { ...ticket, name: "<b>Bo</b>", from: "", url },
    "[TEST] A ticket for you: Winter {Gala}",
    /Hello <b>Bo<\/b>,.*A friend has given you.*10:00\sAM \(Stalls, row C, seat 12\), at Main Hall/s,
  ],
  transfer_sent: [
    { ...ticket, name: "Bo", email: "bo@example.org", reference: "K7M" },
    "[TEST] You gave a ticket away: Winter {Gala}",
    /belongs to Bo, and we have sent it to bo@example\.org.*quote K7M/s,
  ],
  holder_resent: [{ ...ticket, url }, "[TEST] Your ticket: Winter {Gala}", /ticket again.*seat 12\./s],
  holder_reseated: [{ ...ticket, url }, "[TEST] Your ticket: Winter {Gala}", /seat has changed.*seat 12\./s],
  holder_refunded: [ticket, "[TEST] Your ticket was cancelled: Winter {Gala}", /seat 12\..*refund goes to/s],
  holder_event_cancelled: [
    { event: { ...event, testMode: false }, message: "" },
    "Cancelled: Winter {Gala} on Jul 15, 2091, 10:00 AM",
    /no longer valid\.\n\nAny refund/,
  ],
  mailing: [
    {
      subject: "Ada",
      body: "Tosca",
      name: "Bo",
      holdings: [{ event, places: [place], reference: null, url }],
      isTrial: true,
    },
    "[TEST] [Preview] Ada: Winter {Gala} on Jul 15, 2091, 10:00 AM",
    /Hello Bo,\n\nTosca\n\nWinter \{Gala\}\nWhen: Sunday.*Seats: Stalls, row C, seat 12\n\nView your ticket/s,
  ],
  staff_invitation: [
    { url, hours: 168, from: "Ada", role: "box_office" },
    "Your invitation to join the staff",
    /Ada has invited you, in the role Box office\..*within 7 days/s,
  ],
  staff_new_link: [
    { url, hours: 24, from: "Ada" },
    "Choose a new password",
    /Ada has sent.*within 24 hours/s,
  ],
  staff_forgotten: [{ url, hours: 1 }, "Choose a new password", /Somebody asked.*within 1 hour\./s],
  waitlist_confirm: [
    { event, count: 1, hours: 48, url },
    "[TEST] Confirm your place on the waiting list: Winter {Gala}",
    /wait for 1 seat for.*within 48 hours/s,
  ],
  waitlist_joined: [
    { event, count: 2, url },
    "[TEST] You are on the waiting list: Winter {Gala}",
    /list for 2 seats/,
  ],
  waitlist_offer: [
    { event, places: [place, standing, standing], split: true, until: event.startsAt, url },
    "[TEST] Seats are waiting for you: Winter {Gala}",
    /holding 3 seats.*\nStalls, row C, seat 12; Pit, standing\. They are not all together\./s,
  ],
};

export const SHORT_MAIL_KINDS = Object.keys(CASES) as (keyof MailValues)[];
/** The users' own words among the values above. */
export const SHORT_MAIL_DATA = [
  event.title,
  "Tosca",
  event.venueName,
  "Stalls",
  "Pit",
  "<b>Bo</b>",
  "Bo",
  "Ada",
];

/** Each goes to an address named after its kind. */
export async function queueShortMails(house: House, kinds: (keyof MailValues)[], language = "en") {
  const { db, jobs } = house.services;
  const mails = kinds.map((kind) => ({ to: `${kind}@example.org`, language, kind, values: CASES[kind][0] }));
  await db.transaction({}, (tx) => jobs.enqueue(tx, MAIL_JOBS, mails as MailJob[]));
  await settled(house);
}

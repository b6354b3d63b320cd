import { type Message, msg } from "@/lib/i18n/message.ts";

/** `count` is that of the rows, the places or the party, in an entry that has one. */
type Wording = (values: { action: string; subject: string; count: number }) => Message;

interface Kind {
  /** Its name in the page's filter, if it is offered there. */
  filter?: Message;
  /** By action. A trigger's are "created", "changed" and "deleted". */
  acts: Record<string, Wording>;
  /** For a statement that touched too many rows to record each. */
  atOnce?: Wording;
}

/** By the `kind` that `audit_table` or `recordAct` was given. */
export const KINDS: Record<string, Kind> = {
  "event": {
    filter: msg("Events"),
    acts: {
      "created": (values) => msg("Created event {subject}", values),
      "changed": (values) => msg("Changed event {subject}", values),
      "deleted": (values) => msg("Deleted event {subject}", values),
    },
    atOnce: (values) =>
      msg(
        "{action, select, created {Created} deleted {Deleted} other {Changed}} {count} events at once",
        values,
      ),
  },
  "show": {
    filter: msg("Shows"),
    acts: {
      "changed": (values) => msg("Changed show {subject}", values),
    },
  },
  "season": {
    filter: msg("Seasons"),
    acts: {
      "created": (values) => msg("Created season {subject}", values),
      "changed": (values) => msg("Changed season {subject}", values),
      "deleted": (values) => msg("Deleted season {subject}", values),
      "rescheduled": (values) => msg("Changed the performances of season {subject}", values),
    },
  },
  "backup": {
    filter: msg("Backups"),
    acts: {
      "downloaded": (values) => msg("Downloaded the backup {subject}", values),
    },
  },
  "bookings": {
    filter: msg("Imported bookings"),
    acts: {
      "imported": (values) => msg("Imported {count, plural, one {# ticket} other {# tickets}}", values),
    },
  },
  "renewal": {
    filter: msg("Renewals"),
    acts: {
      "offered": (values) => msg("Offered subscribers their seats for {subject}", values),
      "declined": (values) => msg("Declined renewal for the subscriber of order {subject}", values),
    },
  },
  "offer": {
    filter: msg("Pick your own"),
    acts: {
      "created": (values) => msg("Created offer {subject}", values),
      "changed": (values) => msg("Changed offer {subject}", values),
      "deleted": (values) => msg("Deleted offer {subject}", values),
    },
  },
  "places": {
    filter: msg("Blocked places"),
    acts: {
      "blocked": (values) => msg("Blocked {count, plural, one {# place} other {# places}}", values),
      "released": (values) => msg("Released {count, plural, one {# place} other {# places}}", values),
    },
  },
  "block": {
    filter: msg("Blocks of seats"),
    acts: {
      "created": (values) => msg("Created block {subject}", values),
      "changed": (values) => msg("Changed block {subject}", values),
      "deleted": (values) => msg("Deleted block {subject}", values),
      "released": (values) => msg("Released block {subject}", values),
      "blocked": (values) => msg("Blocked {subject} again", values),
    },
  },
  "seating plan": {
    acts: {
      "corrected": (values) => msg("Took the corrected seating plan of {subject}", values),
    },
  },
  "promo code": {
    filter: msg("Promo codes"),
    acts: {
      "created": (values) => msg("Created promo code {subject}", values),
      "changed": (values) => msg("Changed promo code {subject}", values),
      "deleted": (values) => msg("Deleted promo code {subject}", values),
    },
    atOnce: (values) =>
      msg(
        "{action, select, created {Created} deleted {Deleted} other {Changed}} {count} promo codes at once",
        values,
      ),
  },
  "add-on": {
    filter: msg("Add-ons"),
    acts: {
      "created": (values) => msg("Created add-on {subject}", values),
      "changed": (values) => msg("Changed add-on {subject}", values),
      "deleted": (values) => msg("Deleted add-on {subject}", values),
    },
  },
  "donation appeal": {
    acts: {
      "created": () => msg("Changed how donations are asked for"),
      "changed": () => msg("Changed how donations are asked for"),
      "deleted": () => msg("Changed how donations are asked for"),
    },
  },
  "venue": {
    filter: msg("Venues"),
    acts: {
      "created": (values) => msg("Created venue {subject}", values),
      "changed": (values) => msg("Changed venue {subject}", values),
      "deleted": (values) => msg("Deleted venue {subject}", values),
    },
  },
  "seat_note": {
    acts: {
      "created": (values) => msg("Created seat note {subject}", values),
      "changed": (values) => msg("Changed seat note {subject}", values),
      "deleted": (values) => msg("Deleted seat note {subject}", values),
    },
  },
  "section_photo": {
    acts: {
      "created": (values) => msg("Added a photo of {subject}", values),
      "changed": (values) => msg("Changed the photo of {subject}", values),
      "deleted": (values) => msg("Removed the photo of {subject}", values),
    },
  },
  "order": {
    filter: msg("Orders"),
    acts: {
      "created": (values) => msg("Created order {subject}", values),
      "changed": (values) => msg("Changed order {subject}", values),
      "deleted": (values) => msg("Deleted order {subject}", values),
      "waived": (values) => msg("Waived charges on order {subject}", values),
      "resent": (values) => msg("Resent order {subject}", values),
    },
    atOnce: (values) =>
      msg(
        "{action, select, created {Created} deleted {Deleted} other {Changed}} {count} orders at once",
        values,
      ),
  },
  "sale": {
    acts: {
      "dropped": (values) => msg("Dropped an unfinished sale of {subject}", values),
    },
  },
  "refund of order": {
    acts: {
      "changed": (values) => msg("Changed refund of order {subject}", values),
    },
    atOnce: (values) =>
      msg(
        "{action, select, created {Created} deleted {Deleted} other {Changed}} {count} refunds at once",
        values,
      ),
  },
  "ticket": {
    filter: msg("Tickets"),
    acts: {
      "created": (values) => msg("Created ticket {subject}", values),
      "changed": (values) => msg("Changed ticket {subject}", values),
      "checked in": (values) => msg("Checked in ticket {subject}", values),
      "let out": (values) => msg("Marked the guest of ticket {subject} as gone out", values),
      "let back in": (values) => msg("Marked the guest of ticket {subject} as back in", values),
      "undid check-in": (values) => msg("Undid the check-in of ticket {subject}", values),
    },
    atOnce: (values) =>
      msg(
        "{action, select, created {Created} deleted {Deleted} other {Changed}} {count} tickets at once",
        values,
      ),
  },
  "money": {
    filter: msg("Money"),
    acts: {
      "put in": (values) => msg("Put money into order {subject}", values),
      "took out": (values) => msg("Took money out of order {subject}", values),
    },
    atOnce: (values) => msg("Created {count} payments and refunds at once", values),
  },
  "gift card": {
    filter: msg("Gift cards"),
    acts: {
      "issued": (values) => msg("Issued gift card {subject} without payment", values),
      "voided": (values) => msg("Voided gift card {subject}", values),
      "reissued": (values) => msg("Gave gift card {subject} a new code", values),
      "printed": (values) => msg("Looked at the code of gift card {subject}", values),
    },
  },
  "gift card sales": {
    acts: {
      "created": () => msg("Changed how gift cards are sold"),
      "changed": () => msg("Changed how gift cards are sold"),
      "deleted": () => msg("Changed how gift cards are sold"),
    },
  },
  "cash count": {
    filter: msg("Cash counts"),
    acts: {
      "created": (values) => msg("Created cash count {subject}", values),
    },
  },
  "customer": {
    filter: msg("Customers"),
    acts: {
      "changed": (values) => msg("Changed customer {subject}", values),
      "merged": (values) => msg("Merged a duplicate into customer {subject}", values),
      "agreed": (values) => msg("Recorded that customer {subject} wants news", values),
      "withdrew": (values) => msg("Recorded that customer {subject} wants no news", values),
      "exported": (values) => msg("Downloaded all that is held on customer {subject}", values),
    },
  },
  "customers": {
    filter: msg("Lists of customers"),
    acts: {
      "imported": () => msg("Imported customers"),
      "downloaded": () => msg("Downloaded a list of customers"),
    },
  },
  "retention": {
    acts: {
      "set": (values) => msg("Set the retention period, in months, to {subject}", values),
      "ended": () => msg("Ended the retention period"),
    },
  },
  "account code": {
    acts: {
      "created": (values) => msg("Changed the code of account {subject}", values),
      "changed": (values) => msg("Changed the code of account {subject}", values),
      "deleted": (values) => msg("Reset the code of account {subject}", values),
    },
  },
  "personal data": {
    filter: msg("Erasures"),
    acts: {
      "erased": (values) => msg("Erased personal data {subject}", values),
    },
  },
  "waitlist entry": {
    filter: msg("Waitlists"),
    acts: {
      "added": (values) => msg("Added waitlist entry party of {count}", values),
      "removed": (values) => msg("Removed waitlist entry party of {count}", values),
    },
  },
  "mailing": {
    filter: msg("Messages to ticket holders"),
    acts: {
      "sent": (values) => msg("Wrote to ticket holders: {subject}", values),
    },
  },
  "collection": {
    acts: {
      "kept": (values) => msg("Kept the tickets of order {subject} for collection", values),
      "handed over": (values) => msg("Handed over the tickets of order {subject}", values),
      "stopped keeping": (values) => msg("Took order {subject} off the tickets to collect", values),
    },
  },
  "door conflicts": {
    acts: {
      "reviewed": (values) => msg("Reviewed door conflicts {subject}", values),
    },
  },
  "staff member": {
    filter: msg("Staff"),
    acts: {
      "created": (values) => msg("Created staff member {subject}", values),
      "changed": (values) => msg("Changed staff member {subject}", values),
      "deleted": (values) => msg("Deleted staff member {subject}", values),
      "signed out": (values) => msg("Signed out staff member {subject}", values),
      "made a password link for": (values) => msg("Made a password link for staff member {subject}", values),
    },
  },
  "session": {
    filter: msg("Sign-ins"),
    acts: {
      "signed in": () => msg("Signed in"),
    },
  },
  "API token": {
    filter: msg("API tokens"),
    acts: {
      "created": (values) => msg("Created API token {subject}", values),
      "changed": (values) => msg("Changed API token {subject}", values),
      "deleted": (values) => msg("Deleted API token {subject}", values),
    },
  },
  "settings": {
    filter: msg("Settings"),
    acts: {
      "created": () => msg("Changed the settings"),
      "changed": () => msg("Changed the settings"),
      "deleted": () => msg("Changed the settings"),
    },
  },
  "connection": {
    filter: msg("Connections"),
    acts: {
      "connected mail": (values) => msg("Connected the mail server {subject}", values),
      "disconnected mail": (values) => msg("Disconnected the mail server {subject}", values),
      "connected cards": (values) => msg("Connected {subject} with a live key", values),
      "connected test cards": (values) => msg("Connected {subject} with a test key", values),
      "disconnected cards": (values) => msg("Disconnected {subject}", values),
      "set locale": (values) => msg("Set the locale to {subject}", values),
    },
  },
  "signing key": {
    acts: {
      "created": (values) => msg("Made signing key {subject}", values),
      "distrusted": (values) => msg("Stopped trusting signing key {subject}", values),
    },
  },
  "translation": {
    filter: msg("Translations"),
    acts: {
      "created": (values) => msg("Translated {subject}", values),
      "changed": (values) => msg("Changed a translation of {subject}", values),
      "deleted": (values) => msg("Removed a translation of {subject}", values),
    },
  },
  "webhook": {
    filter: msg("Webhooks"),
    acts: {
      "created": (values) => msg("Created webhook {subject}", values),
      "changed": (values) => msg("Changed webhook {subject}", values),
      "deleted": (values) => msg("Deleted webhook {subject}", values),
    },
  },
  "dead letters": {
    acts: {
      "retried": (values) => msg("Retried dead letters {subject}", values),
    },
  },
  "dead letter": {
    acts: {
      "discarded": (values) => msg("Discarded dead letter {subject}", values),
    },
  },
};

export const KIND_FILTERS: Record<string, Message> = Object.fromEntries(
  Object.entries(KINDS).flatMap(([kind, { filter }]) => filter ? [[kind, filter]] : []),
);

import type { JobKind } from "@/lib/platform/job_kind.ts";

/** A performance as it was when the mail was queued. */
export interface MailedEvent {
  title: string;
  /** Such as "Gala". Absent from jobs that version 0.1.0 queued. */
  label?: string;
  /** An ISO instant. */
  startsAt: string;
  timeZone: string;
  venueName: string;
  testMode: boolean;
  /** Absent from jobs that earlier versions queued. */
  visit?: MailedVisit;
}

/** What a guest needs to know before coming. */
export interface MailedVisit {
  doorsMinutes: number | null;
  durationMinutes: number;
  showDuration: boolean;
  intervals: number;
  ageGuidance: string;
  accessInfo: string;
}

export interface MailedPlace {
  section: string;
  row: string;
  number: string;
}

/** What one person has of one night, through one link. */
export interface MailedHolding {
  event: MailedEvent;
  places: MailedPlace[];
  /** Null for a friend, who was given the ticket. */
  reference: string | null;
  url: string | null;
}

interface AboutTicket {
  event: MailedEvent;
  place: MailedPlace;
}

/** What whoever gets some places should know of them. Jobs that were queued before an upgrade have neither. */
export interface MailedRemarks {
  wheelchairs?: MailedPlace[];
  notes?: [note: string, places: MailedPlace[]][];
}

interface AboutTransfer extends AboutTicket {
  /** The places that go with the first. */
  others?: MailedPlace[];
}

/** A link that sets a staff member's password, and how long it works. */
interface PasswordLink {
  url: string;
  hours: number;
}

/** The values of each kind of short mail. `lib/mail/` has the words. */
export interface MailValues {
  my_tickets_link: { url: string; minutes: number };
  /** Undoes a withdrawal from the mailing list. */
  rejoin_link: { url: string; days: number };
  /** `payBy` is an ISO instant. */
  confirm_reservation: { events: MailedEvent[]; reference: string; payBy: string; url: string };
  /** To the friend. `from` is empty if the buyer gave no name. */
  transfer_received: AboutTransfer & MailedRemarks & { name: string; from: string; url: string };
  /** To the buyer. */
  transfer_sent: AboutTransfer & { name: string; email: string; reference: string };
  holder_resent: AboutTicket & { url: string };
  holder_reseated: AboutTicket & { url: string };
  holder_refunded: AboutTicket;
  /** `url` is the order's page, which shows the code. */
  gift_card_credit: {
    name: string;
    reference: string;
    amount: number;
    currency: string;
    testMode: boolean;
    url: string;
  };
  holder_event_cancelled: { event: MailedEvent; message: string };
  /** A message to ticket holders. Only its trial, to a member of staff, goes by this queue. */
  mailing: { subject: string; body: string; name: string; holdings: MailedHolding[]; isTrial?: boolean };
  /** With `anyDate`, the event stands for its whole show. */
  sale_alert_confirm: { event: MailedEvent; anyDate: boolean; hours: number; url: string };
  sale_alert: { event: MailedEvent; anyDate: boolean; url: string };
  /** `from` names the owner who sent it. */
  staff_invitation: PasswordLink & { from: string; role: string };
  staff_new_link: PasswordLink & { from: string };
  staff_forgotten: PasswordLink;
  /** Health checks that fail, in English, as the log has them. */
  staff_trouble: { troubles: { title: string; advice: string }[]; url: string };
  /** `event` stands for the season, `missing` are the seats that cannot be offered, and `until` is an ISO instant. */
  renewal: {
    event: MailedEvent;
    name: string;
    places: MailedPlace[];
    missing: MailedPlace[];
    until: string;
    url: string;
    isReminder: boolean;
  };
  waitlist_confirm: { event: MailedEvent; count: number; hours: number; url: string };
  waitlist_joined: { event: MailedEvent; count: number; url: string };
  /** `until` is an ISO instant. */
  waitlist_offer: { event: MailedEvent; places: MailedPlace[]; split: boolean; until: string; url: string };
}

/** A short mail that needs no order: an invitation, a link, an offer. */
export type MailJob = {
  [Kind in keyof MailValues]: { to: string; language: string; kind: Kind; values: MailValues[Kind] };
}[keyof MailValues];

/** Stored jobs and backups know it by this name. */
export const MAIL_JOBS: JobKind<MailJob> = { name: "letters" };

export function mailedEvent(
  event: Omit<MailedEvent, "startsAt"> & MailedVisit & { startsAt: Date },
): MailedEvent {
  const { title, label, startsAt, timeZone, venueName, testMode } = event;
  const { doorsMinutes, durationMinutes, showDuration, intervals, ageGuidance, accessInfo } = event;
  const visit = { doorsMinutes, durationMinutes, showDuration, intervals, ageGuidance, accessInfo };
  return { title, label, startsAt: startsAt.toISOString(), timeZone, venueName, testMode, visit };
}

export function mailedPlace({ section, row, number }: MailedPlace): MailedPlace {
  return { section, row, number };
}

import type { Event } from "@/lib/events/event.ts";
import type { Message } from "@/lib/i18n/message.ts";

/** One night, or every date of a show. */
export type ImportTarget = { eventId: number } | { showId: string };

export interface ImportOptions {
  /** Only says what would happen. */
  dryRun?: boolean;
  /** Sends each buyer their new tickets. */
  mail?: boolean;
  /** Announces each order as `order.paid`. */
  webhooks?: boolean;
  /** Imports the rest although some lines have problems. */
  leaveOut?: boolean;
  /** The plan's name for a section, by the file's. */
  sections?: Record<string, string>;
  onProgress?: (percent: number) => void;
}

/** A line that cannot be imported. The text names the line. */
export interface LineProblem {
  line: number;
  code: "unknown_night" | "cancelled_night" | "unknown_seat" | "seat_taken" | "sold_out" | "other_currency";
  text: Message;
  /** Whose line it is, and for when, as far as the file says. */
  booking: string[];
}

/** A ticket of an earlier import that the old system has cancelled, or been paid for. Staff decide what follows. */
export interface ChangedSince {
  ticketId: string;
  /** Null if the file no longer lists it at all. */
  line: number | null;
  eventId: number;
  /** The order that it was imported into. */
  reference: string;
  /** Such as "Stalls C 12". */
  place: string;
}

export interface NightTotal extends Pick<Event, "slug" | "title" | "timeZone" | "currency" | "testMode"> {
  eventId: number;
  /** An ISO instant. */
  startsAt: string;
  tickets: number;
  skipped: number;
  /** What its new tickets cost. */
  amount: number;
}

/** What an import did, or would do. It is plain JSON. */
export interface ImportOutcome {
  orders: number;
  tickets: number;
  /** Tickets that were imported before. */
  skipped: number;
  /** Tickets that the file calls cancelled. */
  cancelled: number;
  /** Those that the file has lines for, soonest first. */
  nights: NightTotal[];
  warnings: Message[];
  /** All of them, in the file's order. */
  problems: LineProblem[];
  cancelledSince: ChangedSince[];
  paidSince: ChangedSince[];
  /** The file's sections that the plan lacks, and the plan's own, to ask for `sections`. */
  unknownSections: string[];
  planSections: string[];
}

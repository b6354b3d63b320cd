import type { Queue } from "./jobs.ts";

/** Something that happened. Its worker turns it into mail and outgoing webhooks. */
export interface Notice {
  /** Such as "order.paid" or "event.cancelled". */
  topic: string;
  eventId: number;
  orderId?: string;
  /** Facts that the topic's mail and webhook need, such as a refund's amount. */
  data?: Record<string, string | number | boolean | string[]>;
}

/** A short mail that needs no order: an invitation, a link, an offer. All of it is plain text. */
export interface Letter {
  to: string;
  subject: string;
  paragraphs: string[];
  action?: { label: string; url: string };
  /** Its link signs somebody in, so it is never shown to other staff. */
  secret?: boolean;
}

export const NOTICES: Queue<Notice> = { name: "notices", yieldsToSales: true };
export const LETTERS: Queue<Letter> = { name: "letters" };

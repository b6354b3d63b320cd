import type { JobKind } from "@/lib/platform/jobs.ts";

/** A short mail that needs no order: an invitation, a link, an offer. All of it is plain text. */
export interface Letter {
  to: string;
  subject: string;
  paragraphs: string[];
  action?: { label: string; url: string };
  /** Its link signs somebody in, so it is never shown to other staff. */
  secret?: boolean;
}

export const LETTERS: JobKind<Letter> = { name: "letters" };

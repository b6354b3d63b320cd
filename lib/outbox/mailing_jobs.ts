import type { JobKind } from "@/lib/platform/job_kind.ts";

/** The mail to one recipient of a message to ticket holders, or without one, the making of the next such jobs. */
export interface MailingJob {
  mailingId: string;
  recipient?: number;
  /** One of the recipient's orders, by which staff can tell whose a dead letter is. */
  orderId?: string;
}

/** Stored jobs and backups know it by this name. */
export const MAILING_JOBS: JobKind<MailingJob> = { name: "mailings", yieldsToSales: true };

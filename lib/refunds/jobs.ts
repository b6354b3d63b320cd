import type { JobKind } from "@/lib/platform/job_kind.ts";

export interface CancellationJob {
  /** Missing in jobs from when an order had only one event. */
  eventId?: number;
  orderIds: string[];
  actor: string;
  message: string;
}

export const REFUNDS: JobKind<{ refundId: string }> = { name: "refunds" };
export const CANCELLATIONS: JobKind<CancellationJob> = { name: "cancellations", yieldsToSales: true };

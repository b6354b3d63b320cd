import type { Billing } from "@/lib/orders/booking.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { JobKind } from "@/lib/platform/job_kind.ts";
import type { Platform } from "@/lib/platform/platform.ts";

export interface InvoiceTerms {
  orderId: string;
  /** Such as 2031-02-14. */
  dueOn: string;
  billing: Billing | null;
}

/** It holds no address: that is read on sending, so corrections and erasures count. */
export const INVOICE_MAIL: JobKind<{ orderId: string }> = { name: "invoice_mail", yieldsToSales: true };

/**
 * Invoices an unpaid order that `tx` saves or has locked, as `tx` commits, and mails the invoice. If the order
 * has one already with another name, billing, date or bank account, that is credited in full and replaced.
 */
export async function issueInvoice(
  tx: Tx,
  { jobs }: Pick<Platform, "jobs">,
  { orderId, dueOn, billing }: InvoiceTerms,
): Promise<void> {
  await tx`
    insert into documents_due (order_ids, invoice)
    values (array[${orderId}::uuid], ${JSON.stringify({ dueOn, billing })}::text::jsonb)`;
  await jobs.enqueue(tx, INVOICE_MAIL, [{ orderId }]);
}

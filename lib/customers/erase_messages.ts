import { INVOICE_MAIL } from "@/lib/documents/issue_invoice.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { MAILING_JOBS } from "@/lib/outbox/mailing_jobs.ts";
import { ORDER_MAIL } from "@/lib/mail/order_mail.ts";

/** Removes one buyer from kept mail, waiting mail and webhook payloads. The caller has locked their orders. */
export async function eraseMessages(tx: Tx, buyer: { email: string; orderIds: string[] }): Promise<void> {
  const { email, orderIds } = buyer;
  await tx`delete from kept_mail where recipient = ${email} or order_id = any(${orderIds}::uuid[])`;
  // An order's mail job has no address, but the error that it failed with may quote one.
  await tx`
    delete from pgboss.job
    where (name = ${MAIL_JOBS.name} and data->>'to' = ${email})
      or (name in (${ORDER_MAIL.name}, ${INVOICE_MAIL.name})
        and data->>'orderId' = any(${orderIds}::text[]) and data->>'ticketId' is null)`;
  await tx`
    update pgboss.job set output = null
    where name = ${MAILING_JOBS.name} and strpos(lower(output::text), nullif(${email}::text, '')) > 0`;
  await tx`
    update webhook_deliveries
    set answer = '', payload = jsonb_set(payload, '{data,order}', (payload #> '{data,order}') || '{"name": "", "email": ""}')
    where order_id = any(${orderIds}::uuid[])`;
}

import type { Tx } from "@/lib/platform/database.ts";

/**
 * The one change that a document allows. Tax law has the seller keep whom an invoice was made out to, so an
 * invoiced order's documents keep their billing, and the name too where that names no organisation.
 */
export async function eraseFromDocuments(
  tx: Tx,
  buyer: { email: string; orderIds: string[] },
): Promise<void> {
  // A document keeps the address that its order had then, which staff may since have corrected.
  await tx`
    with own as (
      select order_id, bool_or(kind = 'invoice') as invoiced from documents
      where order_id in (
        select order_id from documents where order_id = any(${buyer.orderIds}::uuid[]) or email = ${
    buyer.email || null
  }::text)
      group by 1
    )
    update documents d set email = '', billing = case when invoiced then billing end,
      name = case when invoiced and coalesce(billing ->> 'organisation', '') = '' then name else '' end
    from own
    where d.order_id = own.order_id and (d.order_id = any(${buyer.orderIds}::uuid[]) or email = ${buyer.email})`;
}

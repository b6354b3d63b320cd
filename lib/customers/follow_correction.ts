import type { PendingQuery, Row } from "postgres";
import type { Tx } from "@/lib/platform/database.ts";
import { addCallerKeys, ownerOfAddress, recallWithdrawals } from "./keys.ts";

interface Corrected {
  reference: string;
  name: string;
  email: string;
  phone: string;
  customerId: number;
  knownAddress: string;
  withdrawn: boolean;
  /** The record was made from this order, and has no other. */
  alone: boolean;
}

/**
 * Staff changed the buyer on an order. A record that was made from that order alone changes with it. Otherwise a new
 * address takes the order from its customer, and the caller links it again. A buyer may have typed anybody's
 * address, so their own correction never changes a record, or takes it along.
 */
export async function followCorrection(tx: Tx, orderId: string, byBuyer: boolean): Promise<void> {
  const [order] = await tx<Corrected[]>`
    select o.reference, o.name, o.email, o.phone, c.id as customer_id, c.email as known_address,
      c.news = 'withdrawn' as withdrawn,
      (not ${byBuyer} or c.created_at = o.created_at) and
      not c.imported and not exists (select from customer_orders where customer_id = c.id and order_id <> o.id) as alone
    from orders o join customer_orders l on l.order_id = o.id join customers c on c.id = l.customer_id
    where o.id = ${orderId}`;
  if (!order) return;
  const { customerId: id, email, knownAddress, alone } = order;
  const owner = email ? await ownerOfAddress(tx, email) : id;
  if (byBuyer) return owner === id ? undefined : await unlink(tx, orderId, order);
  if (owner === undefined && (!knownAddress || (alone && !order.withdrawn))) {
    await tx`delete from customer_keys where kind = 'email' and key = ${knownAddress}`;
    await tx`insert into customer_keys values ('email', ${email}, ${id})`;
    await tx`update customers set email = ${email}, version = version + 1 where id = ${id}`;
    await recallWithdrawals(tx, [id]);
  } else if (owner !== id) {
    return await unlink(tx, orderId, order);
  }
  if (!alone) return;
  await tx`
    update customers set version = version + 1,
      name = coalesce(nullif(${order.name}::text, ''), name), phone = coalesce(nullif(${order.phone}::text, ''), phone)
    where id = ${id}`;
  await addCallerKeys(tx, [id]);
}

/** The tick on the order leaves with it, unless it has been withdrawn. So does a record that holds nothing else. */
async function unlink(
  tx: Tx,
  orderId: string,
  { customerId: id, reference, alone, withdrawn }: Corrected,
): Promise<void> {
  await tx`delete from customer_orders where order_id = ${orderId}`;
  const tick = (): PendingQuery<Row[]> =>
    tx`customer_id = ${id} and source in ('checkout', 'box_office') and detail = ${reference}`;
  if (withdrawn && (await tx`select from consents where ${tick()} and act = 'agreed'`).length > 0) {
    await tx`update orders set news_wording = null where id = ${orderId}`;
    return;
  }
  await tx`delete from consents where ${tick()}`;
  await tx`
    update customers set news = 'unasked'
    where id = ${id} and news = 'agreed' and not exists (select from consents where customer_id = ${id} and act = 'agreed')`;
  if (alone) {
    await tx`delete from customers where id = ${id} and news = 'unasked' and note || access_needs = ''`;
  }
}

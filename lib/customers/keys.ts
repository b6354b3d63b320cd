// What customers are recognised by.
import type { Reader, Tx } from "@/lib/platform/database.ts";

/** Whoever makes, joins or removes records takes this first, so that one person never gets two. Selling never does. */
export async function lockCustomers(tx: Tx): Promise<void> {
  await tx`select pg_advisory_xact_lock(hashtextextended('usher customers', 0))`;
}

/** Of two with the same phone and name, the first keeps the key. */
export async function addCallerKeys(tx: Tx, ids: number[]): Promise<void> {
  if (ids.length === 0) return;
  await tx`
    insert into customer_keys
    select 'caller', caller_key(name, phone), id from customers where id = any(${ids}::int[]) and phone <> ''
    order by id on conflict do nothing`;
}

/** For records that have just gained an address: its owner may have withdrawn, and been erased since. */
export async function recallWithdrawals(tx: Tx, ids: number[]): Promise<void> {
  if (ids.length === 0) return;
  await tx`
    with recalled as (
      delete from withdrawn_addresses w using customer_keys k
      where k.customer_id = any(${ids}::int[]) and k.kind = 'email' and w.digest = address_digest(k.key)
      returning k.customer_id, k.key
    ), changed as (
      update customers set news = 'withdrawn' where id in (select customer_id from recalled)
    )
    insert into consents (customer_id, act, source, email)
    select customer_id, 'withdrew', 'erased_record', key from recalled`;
}

export async function ownerOfAddress(sql: Reader, email: string): Promise<number | undefined> {
  const [key] = await sql<{ customerId: number }[]>`
    select customer_id from customer_keys where kind = 'email' and key = ${email}`;
  return key?.customerId;
}

export async function addressesOf(sql: Reader, id: number): Promise<string[]> {
  const keys = await sql<{ key: string }[]>`
    select key from customer_keys where customer_id = ${id} and kind = 'email' order by key`;
  return keys.map(({ key }) => key);
}

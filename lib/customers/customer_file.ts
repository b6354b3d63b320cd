import type { Database, Reader } from "@/lib/platform/database.ts";
import { catchUpNow } from "./catch_up.ts";
import { type Consent, listConsents } from "./consent.ts";
import { type Customer, readCustomer } from "./customer.ts";
import { type FoundCustomer, orderCount } from "./find_customers.ts";
import { addressesOf } from "./keys.ts";

const MAX_LOOKALIKES = 5;

/** What staff see of one customer. */
export interface CustomerFile extends FoundCustomer {
  /** Those of merged records, or that they used before. */
  otherEmails: string[];
  /** What they have paid, less what went back. */
  spending: { currency: string; amount: number }[];
  consents: Consent[];
  /** The newest first. */
  orders: { id: string; reference: string }[];
}

export async function openCustomer(db: Database, id: number): Promise<CustomerFile> {
  await catchUpNow(
    db,
    (sql) =>
      sql`o.email = any(array(select key from customer_keys where customer_id = ${id} and kind = 'email'))`,
  );
  return await db.transaction({ snapshot: true }, (tx) => readCustomerFile(tx, id));
}

export async function readCustomerFile(sql: Reader, id: number): Promise<CustomerFile> {
  const customer = await readCustomer(sql, id);
  const [{ count }] = await sql<{ count: number }[]>`select ${
    orderCount(sql)
  } as count from customers c where id = ${id}`;
  return {
    ...customer,
    orderCount: count,
    otherEmails: (await addressesOf(sql, id)).filter((email) => email !== customer.email),
    spending: await sql<CustomerFile["spending"]>`
      select o.currency, sum(e.amount) as amount
      from customer_orders l join orders o on o.id = l.order_id join ledger e on e.order_id = o.id
      where l.customer_id = ${id} group by 1 order by 1`,
    consents: await listConsents(sql, id),
    orders: await sql<CustomerFile["orders"]>`
      select id, reference from customer_orders join orders on id = order_id
      where customer_id = ${id} order by number desc`,
  };
}

/** Others with the same name or phone, who may be the same person. */
export function listLookalikes(sql: Reader, { id }: Customer): Promise<FoundCustomer[]> {
  return sql<FoundCustomer[]>`
    select c.*, ${orderCount(sql)} as order_count from (
      select other.* from customers own, customers other
      where own.id = ${id} and other.id <> own.id and (other.spellings = nullif(own.spellings, '')
        or (own.digits <> '' and right(ltrim(other.digits, '0'), 9) = right(ltrim(own.digits, '0'), 9)))
      order by other.id limit ${MAX_LOOKALIKES}) as c`;
}

/** Undefined for a test order, and one that names nobody. */
export async function customerOfOrder(db: Database, orderId: string): Promise<number | undefined> {
  await catchUpNow(db, (sql) => sql`o.id = ${orderId}`);
  const [link] = await db.sql<{ customerId: number }[]>`
    select customer_id from customer_orders where order_id = ${orderId}`;
  return link?.customerId;
}

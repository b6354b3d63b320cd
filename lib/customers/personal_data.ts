import { msg, rule } from "@/lib/i18n/message.ts";
import { stillToPayBack } from "@/lib/ledger/balances.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import { z } from "zod";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { integerIdSchema, storedEmailSchema } from "@/lib/platform/input.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { catchUpFully } from "./catch_up.ts";
import { type Customer, readCustomer } from "./customer.ts";
import { addressesOf } from "./keys.ts";

export const personSchema = z.object({
  email: storedEmailSchema.optional(),
  orderId: z.string().max(36).optional().describe(
    "Its buyer. This also reaches a name that came with no address",
  ),
  customerId: integerIdSchema.optional(),
}).refine(
  ({ email, orderId, customerId }) => [email, orderId, customerId].filter(Boolean).length === 1,
  rule("Give either an email address, an order or a customer."),
);

export type Person = z.output<typeof personSchema>;

/** Where one person appears. */
export interface PersonalData {
  customer?: Customer;
  /** A merged record has several, and somebody at the counter may have given none. */
  emails: string[];
  orders: { id: string; reference: string; name: string }[];
  /** Tickets that somebody transferred to them. */
  transferred: { id: string; orderId: string; name: string }[];
  /** Waiting for returns, or for sales to open. */
  waitlistEntries: { id: string; holdId: string | null }[];
  /** Their tickets for events that have not begun, about which they can no longer be told. */
  ticketsToCome: number;
}

/** What `erasePerson` would reach. */
export async function reviewPersonalData(db: Database, person: Person): Promise<PersonalData> {
  await catchUpFully(db);
  return await findPersonalData(db.sql, person);
}

/** An order on which money has yet to change hands. */
export interface OpenMoney {
  reference: string;
  currency: string;
  toBuyer: number;
  fromBuyer: number;
}

export async function listOpenMoney(sql: Reader, { orders }: PersonalData): Promise<OpenMoney[]> {
  return (await readOrders(sql, orders.map(({ id }) => id))).map((order) => ({
    reference: order.reference,
    currency: order.currency,
    toBuyer: stillToPayBack(order),
    fromBuyer: order.status === "pending" ? order.due : 0,
  })).filter(({ toBuyer, fromBuyer }) => toBuyer > 0 || fromBuyer > 0);
}

export async function findPersonalData(sql: Reader, person: Person): Promise<PersonalData> {
  const email = person.orderId ? await emailOfOrder(sql, person.orderId) : person.email ?? "";
  const customer = await customerOf(sql, person, email);
  // Sales at the counter share the empty address, and are not one person's.
  const emails = [...new Set([email, ...customer ? await addressesOf(sql, customer.id) : []])].filter(
    Boolean,
  );
  // An exchange copies the buyer to a new order, which a corrected address or the lack of one would hide.
  const orders = await sql<PersonalData["orders"]>`
    with recursive own as (
      select id, reference, name, email from orders
      where email = any(${emails}::text[]) or id = any(${person.orderId ?? null}::uuid || array(
        select order_id from customer_orders where customer_id = ${customer?.id ?? null}::int))
      union
      select o.id, o.reference, o.name, o.email
      from own join exchanges x on x.order_id = own.id or x.from_order_id = own.id
      join orders o on o.id in (x.order_id, x.from_order_id) and (o.email in ('', own.email) or o.name = own.name)
    )
    select id, reference, name from own order by id`;
  const transferred = await sql<PersonalData["transferred"]>`
    select id, order_id, coalesce(holder_name, '') as name from tickets where holder_email = any(${emails}::text[])`;
  const waitlistEntries = await sql<PersonalData["waitlistEntries"]>`
    select id, hold_id from waitlist where email = any(${emails}::text[])
    union all select id, null from sale_alerts where email = any(${emails}::text[])`;
  const [{ count }] = await sql<{ count: number }[]>`
    select count(*) from tickets t join events e on e.id = t.event_id
    where t.status <> 'void' and e.starts_at > now() and (t.holder_email = any(${emails}::text[])
      or (t.order_id = any(${orders.map(({ id }) => id)}::uuid[]) and t.holder_key is null))`;
  return { customer, emails, orders, transferred, waitlistEntries, ticketsToCome: count };
}

async function emailOfOrder(sql: Reader, id: string): Promise<string> {
  const [order] = isUuid(id) ? await sql<{ email: string }[]>`select email from orders where id = ${id}` : [];
  if (!order) throw notFound(msg("There is no such order."));
  return order.email;
}

async function customerOf(sql: Reader, person: Person, email: string): Promise<Customer | undefined> {
  if (person.customerId) return await readCustomer(sql, person.customerId);
  const [customer] = await sql<Customer[]>`
    select * from customers where id = coalesce(
      (select customer_id from customer_orders where order_id = ${person.orderId ?? null}::uuid),
      (select customer_id from customer_keys where kind = 'email' and key = ${email}))`;
  return customer;
}

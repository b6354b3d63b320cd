import { lockHolds } from "@/lib/inventory/hold.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { lockCustomers } from "./keys.ts";
import { linkOrders } from "./link_orders.ts";
import { findPersonalData, type Person, type PersonalData } from "./personal_data.ts";

/**
 * Locks all that is held on a person. An exchange, a transfer or a sale that it waited for may have copied them to
 * somewhere new, so it looks again until it finds nothing more.
 */
export async function lockPerson(tx: Tx, person: Person): Promise<PersonalData> {
  await lockCustomers(tx);
  let data = await findPersonalData(tx, person);
  let locked = new Set<string | number>();
  while (!keysOf(data).isSubsetOf(locked)) {
    await lockRows(tx, data);
    locked = locked.union(keysOf(data));
    data = await findPersonalData(tx, person);
  }
  return data;
}

/** Their own orders, and those of the tickets that they were given. */
export function touchedOrderIds({ orders, transferred }: PersonalData): string[] {
  return [...orders.map(({ id }) => id), ...transferred.map(({ orderId }) => orderId)];
}

export function offerIds({ waitlistEntries }: PersonalData): string[] {
  return waitlistEntries.flatMap(({ holdId }) => holdId ?? []);
}

function keysOf(data: PersonalData): Set<string | number> {
  return new Set([...offerIds(data), ...touchedOrderIds(data), ...data.customer ? [data.customer.id] : []]);
}

async function lockRows(tx: Tx, data: PersonalData): Promise<void> {
  const holds = await tx<{ id: string }[]>`
    select unnest(hold_ids) as id from orders where id = any(${data.orders.map(({ id }) => id)}::uuid[])`;
  await lockHolds(tx, [...offerIds(data), ...holds.map(({ id }) => id)]);
  await tx`select from orders where id = any(${touchedOrderIds(data)}::uuid[]) order by id for update`;
  if (!data.customer) return;
  await tx`select from customers where id = ${data.customer.id} for update`;
  const picked = await tx<{ orderId: string }[]>`
    select order_id from orders_to_link where customer_id = ${data.customer.id} and not corrected`;
  if (picked.length > 0) await linkOrders(tx, picked.map(({ orderId }) => orderId));
}

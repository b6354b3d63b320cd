import type { Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { addCallerKeys, recallWithdrawals } from "./keys.ts";

/** An order without a customer, and the records that it could belong to. */
interface Buyer {
  orderId: string;
  email: string;
  caller: string | null;
  byStaff: boolean;
  byAddress: number | null;
  byCaller: number | null;
  callerHasAddress: boolean;
  chosen: number | null;
  exchangedFrom: string | null;
  byExchange: number | null;
}

/** A record that exists, or has no id until it is made from the order `firstOrderId`. */
interface Owner {
  id?: number;
  firstOrderId?: string;
  hasAddress?: boolean;
}

/**
 * Gives each of these orders to its customer, in a fixed number of statements. Test orders, orders that name nobody
 * and those that have a customer are passed over. The caller has `lockCustomers`.
 */
export async function linkOrders(tx: Tx, orderIds: string[]): Promise<void> {
  const buyers = await readBuyers(tx, orderIds);
  if (buyers.length === 0) return;
  const owners = chooseOwners(buyers);
  await addCustomers(tx, [...new Set(owners.values())].filter(({ id }) => !id));
  const links = [...owners].map(([orderId, { id }]) => ({ orderId, customerId: id! }));
  await insertRows(tx, "customer_orders", links);
  const linked = [...owners.keys()];
  const addressed = await tx<{ customerId: number }[]>`
    insert into customer_keys
    select 'email', email, customer_id from customer_orders join orders on id = order_id
    where order_id = any(${linked}::uuid[]) and email <> '' on conflict do nothing returning customer_id`;
  await fillBlanks(tx, linked);
  await addCallerKeys(tx, links.map(({ customerId }) => customerId));
  await recallWithdrawals(tx, addressed.map(({ customerId }) => customerId));
  await recordTicks(tx, linked);
}

function readBuyers(tx: Tx, orderIds: string[]): Promise<Buyer[]> {
  return tx<Buyer[]>`
    with choices as (
      delete from orders_to_link where order_id = any(${orderIds}::uuid[]) and not corrected returning *
    )
    select o.id as order_id, o.email, caller, o.channel <> 'web' as by_staff,
      (select customer_id from customer_keys where kind = 'email' and key = o.email) as by_address,
      k.customer_id as by_caller,
      coalesce((select email <> '' from customers where id = k.customer_id), false) as caller_has_address,
      choices.customer_id as chosen, x.from_order_id as exchanged_from,
      (select customer_id from customer_orders where order_id = x.from_order_id) as by_exchange
    from orders o cross join caller_key(o.name, o.phone) as caller
    left join customer_keys k on k.kind = 'caller' and k.key = caller
    left join choices on choices.order_id = o.id
    left join exchanges x on x.order_id = o.id
    where o.id = any(${orderIds}::uuid[]) and not o.test_mode
      and (o.name || o.email || o.phone || coalesce(o.billing ->> 'organisation', '') <> ''
        or choices.customer_id is not null
        or exists (select from customer_orders where order_id = x.from_order_id))
      and not exists (select from customer_orders where order_id = o.id)
    order by o.number`;
}

/** An address decides. A name alone never does, since two people may share it. */
function chooseOwners(buyers: Buyer[]): Map<string, Owner> {
  const [byOrder, byAddress, byCaller] = [0, 1, 2].map(() => new Map<string, Owner>());
  const records = new Map<number, Owner>();
  const known = (id: number | null, hasAddress?: boolean): Owner | undefined => {
    if (id === null) return undefined;
    return records.set(id, Object.assign(records.get(id) ?? { id }, hasAddress && { hasAddress })).get(id);
  };
  for (const buyer of buyers) {
    const { orderId, email, caller } = buyer;
    const sameCaller = known(buyer.byCaller, buyer.callerHasAddress) ?? byCaller.get(caller ?? "");
    // Whoever types a known name and phone online must not become that customer by adding an address.
    const mayBeCaller = !email || (buyer.byStaff && !sameCaller?.hasAddress);
    const owner = known(buyer.byAddress) ?? byAddress.get(email) ?? known(buyer.chosen) ??
      known(buyer.byExchange) ?? byOrder.get(buyer.exchangedFrom ?? "") ??
      (mayBeCaller ? sameCaller : undefined) ?? { firstOrderId: orderId };
    byOrder.set(orderId, owner);
    if (email) byAddress.set(email, Object.assign(owner, { hasAddress: true }));
    if (caller && !sameCaller && owner.firstOrderId === orderId) byCaller.set(caller, owner);
  }
  return byOrder;
}

/** Orders are not always linked in turn, so the details come from the first order that has the address. */
async function addCustomers(tx: Tx, owners: Owner[]): Promise<void> {
  if (owners.length === 0) return;
  const ids = await tx<{ id: number }[]>`
    select nextval('customers_id_seq') as id from generate_series(1, ${owners.length}::int)`;
  owners.forEach((owner, index) => owner.id = ids[index].id);
  await tx`
    insert into customers (id, name, email, phone, organisation, address, language, created_at)
    select made.id, o.name, o.email, o.phone, coalesce(o.billing ->> 'organisation', ''),
      coalesce(o.billing ->> 'address', ''), o.language, o.created_at
    from unnest(${ids.map(({ id }) => id)}::int[], ${
    owners.map(({ firstOrderId }) => firstOrderId!)
  }::uuid[]) as made (id, order_id)
    join orders own on own.id = made.order_id
    join orders o on o.id = coalesce((
      select (array_agg(id order by number))[1] from orders
      where own.email <> '' and email = own.email and not test_mode), own.id)`;
}

/** Anybody can type an address online, so such an order adds a detail only if it gives the same name. */
async function fillBlanks(tx: Tx, orderIds: string[]): Promise<void> {
  await tx`
    with given as (
      select c.id, max(o.name) as name, max(o.email) as email, max(o.phone) as phone,
        coalesce(max(o.billing ->> 'organisation'), '') as organisation
      from customer_orders l join orders o on o.id = l.order_id join customers c on c.id = l.customer_id
      where l.order_id = any(${orderIds}::uuid[]) and (o.channel <> 'web' or lower(o.name) = lower(c.name))
      group by 1
    )
    update customers c set version = version + 1,
      name = coalesce(nullif(c.name, ''), g.name), email = coalesce(nullif(c.email, ''), g.email),
      phone = coalesce(nullif(c.phone, ''), g.phone),
      organisation = coalesce(nullif(c.organisation, ''), g.organisation)
    from given g
    where g.id = c.id and ((c.name = '' and g.name <> '') or (c.email = '' and g.email <> '')
      or (c.phone = '' and g.phone <> '') or (c.organisation = '' and g.organisation <> ''))`;
}

async function recordTicks(tx: Tx, orderIds: string[]): Promise<void> {
  await tx`
    with ticks as (
      select l.customer_id, o.* from customer_orders l join orders o on o.id = l.order_id
      where l.order_id = any(${orderIds}::uuid[]) and o.news_wording is not null and o.email <> ''
    ), joined as (
      update customers set news = 'agreed' where id in (select customer_id from ticks) and news = 'unasked'
    )
    insert into consents (customer_id, act, source, detail, wording, email, at)
    select c.id,
      case when c.news = 'withdrawn' and not exists (
        select from consents where customer_id = c.id and act = 'withdrew' and at > t.created_at
      ) then 'asked' else 'agreed' end,
      case t.channel when 'web' then 'checkout' else 'box_office' end, t.reference, t.news_wording, t.email, t.created_at
    from ticks t join customers c on c.id = t.customer_id order by t.number`;
}

import { forgetEntries } from "@/lib/ledger/forget.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import type { Tx } from "@/lib/platform/database.ts";

/**
 * Takes a locked event's part out of every test order, with its tickets and its money. An order that has
 * other events goes on as if it had been for those alone, and any other goes whole.
 */
export async function forgetTestOrders(tx: Tx, eventId: number): Promise<void> {
  const orders = await tx<{ id: string }[]>`
    select id from orders
    where test_mode and id in (select order_id from order_parts where event_id = ${eventId}) order by id for update`;
  const ids = orders.map(({ id }) => id);
  await forgetEntries(tx, ids, eventId, async () => {
    await tx`
      delete from orders o where id = any(${ids}::uuid[])
        and not exists (select from order_parts where order_id = o.id and event_id not in (${eventId}, ${NO_EVENT}))`;
    await tx`delete from order_parts where order_id = any(${ids}::uuid[]) and event_id = ${eventId}`;
  });
  await tx`
    update orders o set version = version + 1,
      total = (select sum(amount) from lines where order_id = o.id),
      event_id = (select event_id from lines where order_id = o.id order by number limit 1),
      status = (
        select replace(status, 'dropped', 'cancelled') from order_parts where order_id = o.id
        order by array_position('{pending,paid,refunded}'::text[], status) limit 1)
    where id = any(${ids}::uuid[])`;
}

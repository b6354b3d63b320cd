import type { Tx } from "@/lib/platform/database.ts";
import { NO_EVENT } from "./line.ts";

/** Runs `remove`, which deletes parts of these locked test orders, and puts their payments right after it. */
export async function forgetEntries(
  tx: Tx,
  orderIds: string[],
  eventId: number,
  remove: () => Promise<void>,
): Promise<void> {
  const touched = await tx<{ id: string }[]>`
    select distinct payment_id as id from ledger
    where order_id = any(${orderIds}::uuid[]) and event_id in (${eventId}, ${NO_EVENT})`;
  const ids = touched.map(({ id }) => id);
  await tx`select from payments where id = any(${ids}::uuid[]) order by id for update`;
  await remove();
  await tx`
    delete from payments p where id = any(${ids}::uuid[])
      and not exists (select from ledger where order_id = any(p.order_ids) and payment_id = p.id)`;
  await tx`
    update payments p set incomplete = true,
      owed = (select sum(amount - share) from ledger where order_id = any(p.order_ids) and payment_id = p.id)
    where id = any(${ids}::uuid[])`;
}

// Finds what has changed by looking, since a trigger that noted it would slow every sale.
import type { Tx } from "@/lib/platform/database.ts";

const SOURCES = ["tickets", "lines", "ledger", "orders", "payments"];

/** It reads none of the tables, but lags some seconds behind them. Null if the server keeps no statistics. */
export async function countWrites(tx: Tx): Promise<number | null> {
  const [{ writes }] = await tx<{ writes: number | null }[]>`
    select sum(n_tup_ins + n_tup_upd + n_tup_del)::bigint as writes from pg_stat_user_tables
    where relid = any(${SOURCES}::text[]::regclass[]) and current_setting('track_counts')::boolean`;
  return writes;
}

/** The events whose rows differ from the last call's. A row's `xmin` is the transaction that last wrote it. */
export async function takeChangedEvents(tx: Tx): Promise<number[]> {
  const changed = await tx<{ eventId: number }[]>`
    with present as (
      select event_id, sum(hashint8extended(written, 0)) as fingerprint from (
        select event_id, xmin::text::bigint as written from tickets
        union all select event_id, xmin::text::bigint from lines
        union all select event_id, xmin::text::bigint from ledger
        union all select p.event_id, o.xmin::text::bigint from order_parts p join orders o on o.id = p.order_id
        union all select event_id, owed::bigint from debts
      ) as sources group by event_id
    ), emptied as (
      delete from counted_events where event_id not in (select event_id from present) returning event_id
    ), rewritten as (
      insert into counted_events select * from present except select * from counted_events
      on conflict (event_id) do update set fingerprint = excluded.fingerprint returning event_id
    )
    select event_id from emptied union all select event_id from rewritten`;
  return changed.map(({ eventId }) => eventId);
}

// Selling writes nothing about customers. Their records are made from the orders afterwards.
import type { PendingQuery, Row } from "postgres";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import { errorCode } from "@/lib/platform/database_errors.ts";
import { followCorrection } from "./follow_correction.ts";
import { lockCustomers } from "./keys.ts";
import { linkOrders } from "./link_orders.ts";

type Fragment = PendingQuery<Row[]>;

const BATCH = 1_000;
/** For staff who are waiting. */
const SMALL_BATCH = 300;
const PATIENCE = "1500ms";
/** The tables start empty and fill faster than their statistics. */
const LINKING = { idempotent: true, byIndex: true };
const LOCK_NOT_AVAILABLE = "55P03";

/** Links the oldest batch of orders, and tells whether more may be waiting. */
export async function catchUpABatch(db: Database): Promise<boolean> {
  if (!await isBehind(db.sql)) return false;
  return await db.transaction(LINKING, async (tx) => {
    await lockCustomers(tx);
    const corrections = await takeCorrections(tx);
    return await take(tx, unseenOrders(tx, BATCH, tx`asc`)) === BATCH || corrections === SMALL_BATCH;
  });
}

export async function catchUpFully(db: Database): Promise<void> {
  while (await catchUpABatch(db));
}

/**
 * Does a bounded amount of work, and tells whether that was all. After an upgrade or an on-sale it takes the newest
 * orders and those that are `wanted`, a condition on the order `o`, and leaves the rest to the background.
 */
export async function catchUpNow(db: Database, wanted?: (sql: Reader) => Fragment): Promise<boolean> {
  if (!await isBehind(db.sql)) return true;
  try {
    return await db.transaction(LINKING, async (tx) => {
      await tx`select set_config('lock_timeout', ${PATIENCE}, true)`;
      await lockCustomers(tx);
      await takeCorrections(tx);
      if (await take(tx, unseenOrders(tx, SMALL_BATCH, tx`desc`)) < SMALL_BATCH) return true;
      if (!wanted) return false;
      await take(
        tx,
        tx`
          select id, number from orders o
          where ${wanted(tx)} and number <@ (select unseen + '{}' from customer_state) limit ${SMALL_BATCH}`,
      );
      return false;
    });
  } catch (error) {
    // A long import is no reason to refuse a search.
    if (errorCode(error) === LOCK_NOT_AVAILABLE) return false;
    throw error;
  }
}

/** A refused checkout leaves its number unused. Once no transaction can still bring one, it is not looked for. */
export function forgetOldGaps(db: Database): Promise<void> {
  return db.transaction({}, async (tx) => {
    await lockCustomers(tx);
    if (await isBehind(tx)) return;
    await tx`
      update customer_state set unseen = unseen - int8multirange(int8range(0, gaps_below)),
        gaps_below = (select max(lower(gap)) from unnest(unseen) as gap), gaps_noted_at = now()
      where gaps_noted_at < now() - interval '1 day'`;
  });
}

async function isBehind(sql: Reader): Promise<boolean> {
  const [{ behind }] = await sql<{ behind: boolean }[]>`
    select exists (select from orders_to_link where corrected) or exists (${
    unseenOrders(sql, 1, sql`desc`)
  }) as behind`;
  return behind;
}

function unseenOrders(sql: Reader, limit: number, direction: Fragment): Fragment {
  return sql`
    select o.* from (select gap from customer_state, unnest(unseen) as gap order by gap ${direction}) as gaps,
      lateral (
        select id, number from orders where number >= lower(gap) and number < coalesce(upper(gap), 9223372036854775807)
        order by number ${direction} limit ${limit}) as o
    limit ${limit}`;
}

/** Notes the numbers of these orders as seen, and links them. */
async function take(tx: Tx, orders: Fragment): Promise<number> {
  const taken = await tx<{ id: string }[]>`
    with taken as materialized (${orders}), noted as (
      update customer_state set unseen = unseen - (select range_agg(int8range(number, number + 1)) from taken)
      where exists (select from taken)
    )
    select id from taken`;
  if (taken.length > 0) await linkOrders(tx, taken.map(({ id }) => id));
  return taken.length;
}

async function takeCorrections(tx: Tx): Promise<number> {
  const rows = await tx<{ orderId: string; byBuyer: boolean }[]>`
    update orders_to_link set corrected = false
    where order_id in (select order_id from orders_to_link where corrected limit ${SMALL_BATCH})
    returning order_id, by_buyer`;
  for (const { orderId, byBuyer } of rows) {
    await followCorrection(tx, orderId, byBuyer);
    await linkOrders(tx, [orderId]);
  }
  return rows.length;
}

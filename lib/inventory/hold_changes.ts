import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Database, Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { alreadyOrdered, type Hold, holdExpired, lockHold, lockHolds } from "./hold.ts";
import type { Inventory, InventoryServices } from "./inventory.ts";
import { type Pass, passEach, releasePlaces, seatsOf } from "./ownership.ts";

/** How long an ended hold still answers "expired" instead of "unknown". */
const REMEMBER_DAYS = 7;

export function releaseHold({ db, inventory }: InventoryServices, id: string): Promise<void> {
  return db.transaction({ idempotent: true }, async (tx) => endHold(tx, inventory, await lockHold(tx, id)));
}

/** Ends a locked hold now, and with one night of a season all the others. To end it twice is harmless. */
export async function endHold(tx: Tx, inventory: Inventory, hold: Hold): Promise<void> {
  if (hold.orderId) throw alreadyOrdered();
  const rows = await lockRows(tx, hold);
  for (const row of rows) await releasePlaces(tx, inventory, seatsOf(row), row.id);
  await tx`update holds set expires_at = least(expires_at, now()) where id = any(${idsOf(rows)}::uuid[])`;
}

/** Adds the event's hold time to a live hold, once. */
export function extendHold({ db, inventory }: InventoryServices, event: Event, id: string): Promise<Hold> {
  return db.transaction({}, async (tx) => {
    const hold = await lockHold(tx, id);
    if (hold.orderId) throw alreadyOrdered();
    const expiresAt = new Date(hold.expiresAt.getTime() + event.holdSeconds * 1000);
    const rows = await lockRows(tx, hold);
    const passes = rows.map((row): Pass => ({
      seats: seatsOf(row),
      owner: row.id,
      ownership: { state: "held", owner: row.id, untilMs: expiresAt.getTime() },
    }));
    if ((await passEach(tx, inventory, passes)).includes(false)) throw holdExpired();
    if (hold.extended) {
      throw new Refusal("conflict", "already_extended", msg("A hold can be extended only once."));
    }
    await tx`update holds set expires_at = ${expiresAt}, extended = true where id = any(${
      idsOf(rows)
    }::uuid[])`;
    return { ...hold, expiresAt, extended: true };
  });
}

/** All the rows of a locked hold, in the order of their events. */
async function lockRows(tx: Tx, hold: Hold): Promise<Hold[]> {
  return hold.leadId
    ? [...(await lockHolds(tx, [hold.leadId, hold.id])).values()]
      .sort((a, b) => a.eventId - b.eventId)
    : [hold];
}

function idsOf(holds: Hold[]): string[] {
  return holds.map(({ id }) => id);
}

/** Housekeeping only: an ended hold is void without it. Holds that became orders stay, without their address. */
export async function sweepHolds(db: Database): Promise<void> {
  await db.sql`
    with ended as (
      select id, order_id from holds
      where expires_at < now() - make_interval(days => ${REMEMBER_DAYS}) and (order_id is null or client is not null)
      limit 50000 for update skip locked
    ), forgotten as (
      delete from holds where id in (select id from ended where order_id is null)
    )
    update holds set client = null where id in (select id from ended where order_id is not null)`;
}

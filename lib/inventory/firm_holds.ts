// A firm hold keeps its places until its own end, whatever becomes of an attempt to pay for them.
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { type Hold, isLive, lockHolds } from "./hold.ts";
import { endHold } from "./hold_changes.ts";
import type { Inventory } from "./inventory.ts";
import { lockSeats, passPlaces, seatsOf } from "./ownership.ts";
import { mayBeSeasonHold, rowsOf } from "./season_hold.ts";

/** Its end is a promise to others too, so it cannot be extended. */
export async function makeFirm(tx: Tx, holds: Hold[]): Promise<void> {
  await tx`update holds set firm = true, extended = true where id = any(${idsOf(holds)}::uuid[])`;
}

/** Ends a locked hold, so that its id can be used again. */
export async function forgetHold(tx: Tx, inventory: Inventory, hold: Hold): Promise<void> {
  await endHold(tx, inventory, { ...hold, orderId: null });
  await tx`delete from holds where id = any(${idsOf([hold])}::uuid[])`;
}

/** False once it has lost a night, although it keeps the others until it is made afresh. `rows` has its own. */
export function isIntact(hold: Hold, rows: Map<string, Hold>): boolean {
  return idsOf([hold]).every((id) => rows.has(id) && isLive(rows.get(id)!));
}

export async function readRows(sql: Reader, hold: Hold): Promise<Map<string, Hold>> {
  const rows = await sql<Hold[]>`select * from holds where id = any(${idsOf([hold])}::uuid[])`;
  return new Map(rows.map((row) => [row.id, row]));
}

/** Until when a pending order keeps the places of this hold. */
export function keptUntilMs({ firm, expiresAt }: Hold, orderEndMs: number): number {
  return firm ? Math.max(orderEndMs, expiresAt.getTime()) : orderEndMs;
}

/** Gives the places of a locked order that is ending unpaid back to those of its holds that are firm. */
export async function returnToFirmHolds(
  tx: Tx,
  inventory: Inventory,
  { id, holdIds }: { id: string; holdIds: string[] },
): Promise<void> {
  const holds = [...(await lockHolds(tx, holdIds.filter(mayBeSeasonHold))).values()]
    .filter(({ firm, orderId, expiresAt }) => firm && orderId === id && expiresAt > new Date());
  await lockSeats(tx, holds.flatMap(seatsOf));
  for (const hold of holds) {
    const ownership = { state: "held", owner: hold.id, untilMs: hold.expiresAt.getTime() } as const;
    // A night that has left the order is claimed afresh, with the others, when its subscriber comes back.
    const kept = await passPlaces(tx, inventory, seatsOf(hold), id, ownership);
    await tx`
      update holds set order_id = null, expires_at = case when ${kept}::boolean then expires_at else now() end
      where id = ${hold.id}`;
  }
}

function idsOf(holds: Hold[]): string[] {
  return holds.flatMap(rowsOf).map(({ id }) => id);
}

// Sales under way at the counter. Their holds decide whether they are; these rows only say where to look.
import { msg } from "@/lib/i18n/message.ts";
import { type Hold, lockHolds } from "@/lib/inventory/hold.ts";
import { endHold } from "@/lib/inventory/hold_changes.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { may, type Staff } from "@/lib/staff/staff.ts";

export interface OpenSale {
  id: string;
  clerk: string;
  key: string;
  /** The buyer's name or organisation, as far as the clerk had got. */
  buyer: string;
  /** The live ones, in the order in which they were added. */
  holds: Hold[];
}

export async function noteSaleHold(sql: Reader, clerk: Actor, key: string, holdId: string): Promise<void> {
  await sql`
    insert into open_sales as sale (clerk, key, hold_ids) values (${clerk.label}, ${key}, array[${holdId}::uuid])
    on conflict (clerk, key) do update set touched_at = now(),
      hold_ids = case when sale.hold_ids @> excluded.hold_ids then sale.hold_ids
        else sale.hold_ids || excluded.hold_ids end`;
}

/** Keeps the sale form for when the clerk comes back to it. */
export async function keepTyped(
  sql: Reader,
  clerk: Actor,
  key: string,
  typed: Record<string, string>,
): Promise<void> {
  await sql`
    update open_sales set typed = ${JSON.stringify(typed)}::text, touched_at = now()
    where clerk = ${clerk.label} and key = ${key}`;
}

export async function keptTyped(sql: Reader, clerk: Actor, key: string): Promise<Record<string, string>> {
  const [sale] = await sql<{ typed: string }[]>`
    select typed from open_sales where clerk = ${clerk.label} and key = ${key}`;
  return JSON.parse(sale?.typed ?? "{}");
}

/** The staff member's own and, for a manager, their colleagues' too. The latest first. */
export async function listOpenSales(sql: Reader, staff: Staff): Promise<OpenSale[]> {
  const rows = await sql<(Hold & { saleId: string; clerk: string; key: string; typed: string })[]>`
    select h.*, s.id as sale_id, s.clerk, s.key, s.typed
    from open_sales s join holds h on h.id = any(s.hold_ids)
    where h.order_id is null and h.expires_at > now() and (s.clerk = ${staff.label} or ${
    may(staff, "manager")
  })
    order by s.touched_at desc, s.id, array_position(s.hold_ids, h.id)`;
  return [...Map.groupBy(rows, ({ saleId }) => saleId)].map(([id, holds]) => {
    const { clerk, key, typed } = holds[0];
    const { name, organisation }: Record<string, string | undefined> = JSON.parse(typed);
    return { id, clerk, key, buyer: name ?? organisation ?? "", holds };
  }).filter(({ holds }) => holds.every(({ eventId }) => may(staff, "box_office", eventId)));
}

/** Puts its seats back on sale. */
export async function dropOpenSale(
  { db, inventory }: InventoryServices,
  staff: Staff,
  id: string,
): Promise<void> {
  const sale = (await listOpenSales(db.sql, staff)).find((each) => each.id === id);
  if (!sale) throw notFound(msg("That sale has already been completed or dropped, or its time has run out."));
  await db.transaction({ actor: staff }, async (tx) => {
    const holds = await lockHolds(tx, sale.holds.map((hold) => hold.id));
    for (const hold of holds.values()) await endHold(tx, inventory, hold);
    await tx`delete from open_sales where id = ${id}`;
    if (sale.clerk === staff.label) return;
    for (const { eventId, placeIds } of holds.values()) {
      const details = { count: placeIds.length };
      await recordAct(tx, { action: "dropped", kind: "sale", subject: sale.clerk, eventId, details });
    }
  });
}

/** What was typed outlasts a sale's holds a little, so that the clerk need only choose the seats again. */
export async function sweepOpenSales(sql: Reader): Promise<void> {
  await sql`
    delete from open_sales s where touched_at < now() - interval '1 hour' and not exists (
      select from holds h where h.id = any(s.hold_ids) and h.order_id is null and h.expires_at > now())`;
}

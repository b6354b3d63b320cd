import { msg } from "@/lib/i18n/message.ts";
import { followClock, isDue, keepBlock, releaseBlock, releaserOf } from "@/lib/inventory/block_dates.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { BlockScope, NamedBlock } from "@/lib/inventory/named_blocks.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { lockBlock, reaches, withDates } from "./block_scope.ts";

const DATES_A_ROUND = 200;
/** In the audit log, for what is done at a set time. */
const CLOCK: Actor = { label: "Usher" };

/** Puts a block on sale, for one date or for all that are to come. */
export function releaseByHand(
  services: InventoryServices,
  actor: Actor,
  scope: BlockScope,
  id: number,
): Promise<NamedBlock> {
  return withDates(services, actor, scope, async (tx, dates) => {
    const block = await lockBlock(tx, scope, id);
    let count = 0;
    for (const { event } of dates.filter((date) => reaches(scope, date.event))) {
      if (await releaserOf(tx, event.id, id) === "hand") continue;
      await releaseBlock(tx, services.inventory, event.id, id, "hand");
      count++;
    }
    await record(tx, "released", scope, block, count);
    return block;
  });
}

/** Takes a released block off sale again, on the dates whose time for releasing it has not come. */
export function blockAgain(
  services: InventoryServices,
  actor: Actor,
  scope: BlockScope,
  id: number,
): Promise<NamedBlock> {
  return withDates(services, actor, scope, async (tx, dates) => {
    const block = await lockBlock(tx, scope, id);
    const reached = dates.filter(({ event }) => reaches(scope, event));
    const open = reached.filter(({ event }) => !isDue(block, event));
    if (open.length === 0 && reached.length > 0) {
      const text = msg("The time for releasing {name} has passed. Change that time first.", {
        name: block.name,
      });
      throw new Refusal("conflict", "release_time_passed", text);
    }
    for (const date of open) await keepBlock(tx, services.inventory, date, block);
    await record(tx, "blocked", scope, block, open.length);
    return block;
  });
}

/** The timer's work: releases blocks whose time has come, and takes back those whose start has since moved later. */
export async function releaseDueBlocks(services: InventoryServices): Promise<void> {
  const due = await services.db.sql<(BlockScope & { blockId: number })[]>`
    select e.show_id, d.event_id, d.block_id
    from blocks b join block_dates d on d.block_id = b.id join events e on e.id = d.event_id
    where b.release_minutes is not null and e.status <> 'cancelled' and d.released_by is distinct from 'hand'
      and e.starts_at + make_interval(mins => e.duration_minutes) > now()
      and (d.released_by is null) = (e.starts_at - make_interval(mins => b.release_minutes) <= now())
    order by e.starts_at limit ${DATES_A_ROUND}`;
  for (const { blockId, ...scope } of due) {
    await withDates(services, CLOCK, scope, async (tx, [date]) => {
      const block = await lockBlock(tx, scope, blockId);
      const action = await followClock(tx, services.inventory, date, block);
      if (action) await record(tx, action, scope, block, 1);
    }).catch((error) => services.log.warn("could not release a block", { blockId, ...scope, error }));
  }
}

async function record(
  tx: Tx,
  action: string,
  { eventId }: BlockScope,
  block: NamedBlock,
  dates: number,
): Promise<void> {
  if (dates === 0) return;
  await recordAct(tx, {
    action,
    kind: "block",
    subject: block.name,
    ...eventId ? { eventId } : { details: { dates } },
  });
}

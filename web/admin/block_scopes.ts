// Whose blocks a route is about, and who may manage them.
import { datesOf, noSuchBlock, reaches } from "@/lib/events/editing/block_scope.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import { type BlockReport, reportBlocks } from "@/lib/inventory/block_report.ts";
import { type BlockScope, blocksReaching, type NamedBlock } from "@/lib/inventory/named_blocks.ts";
import { serialId } from "@/lib/platform/ids.ts";
import type { Role, Staff } from "@/lib/staff/staff.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import type { Ctx } from "@/web/http/define.ts";
import { staffShow } from "./staff_show.ts";

export interface ManagedBlocks {
  scope: BlockScope;
  staff: Staff;
  event?: Event;
  show?: Show;
}

export type FindBlocks = (ctx: Ctx, role?: Role) => Promise<ManagedBlocks>;

export async function blocksOfEvent(
  ctx: Ctx,
  role: Role = "manager",
): Promise<ManagedBlocks & { event: Event }> {
  const found = await staffEvent(ctx, role);
  return { ...found, scope: { showId: found.event.showId, eventId: found.event.id } };
}

export async function blocksOfShow(ctx: Ctx): Promise<ManagedBlocks & { show: Show }> {
  const found = await staffShow(ctx);
  return { ...found, scope: { showId: found.show.id, eventId: null } };
}

export function blockIdOf(text = ""): number {
  return serialId(text, noSuchBlock().text);
}

/** By default all that reach the scope. Each is reported on the dates that the scope acts on. */
export async function reportsOf(ctx: Ctx, scope: BlockScope, given?: NamedBlock[]): Promise<BlockReport[]> {
  const { services } = ctx.state;
  const blocks = given ?? await blocksReaching(services.db.sql, scope);
  const dates = blocks.length === 0 ? [] : await datesOf(services, scope);
  return await reportBlocks(services.db.sql, blocks, dates.filter(({ event }) => reaches(scope, event)));
}

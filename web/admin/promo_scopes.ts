// Whose codes a route is about, and who may manage them.
import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { eventScope, everythingScope, type PromoScope, showScope } from "@/lib/pricing/promo_scope.ts";
import { getBatch } from "@/lib/pricing/promos.ts";
import { batchCsv } from "@/lib/reports/batch_csv.ts";
import type { Dialect } from "@/lib/reports/csv.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import type { Ctx } from "@/web/http/define.ts";
import { sendCsv } from "./reports.ts";
import { staffShow } from "./staff_show.ts";

export interface ManagedCodes {
  scope: PromoScope;
  staff: Staff;
  event?: Event;
  show?: Show;
}

export type FindCodes = (ctx: Ctx) => Promise<ManagedCodes>;

export async function codesOfEvent(ctx: Ctx): Promise<ManagedCodes> {
  const found = await staffEvent(ctx, "manager");
  return { ...found, scope: eventScope(found.event) };
}

export async function codesOfShow(ctx: Ctx): Promise<ManagedCodes> {
  const found = await staffShow(ctx);
  return { ...found, scope: showScope(found.show) };
}

export async function codesOfEverything(ctx: Ctx): Promise<ManagedCodes> {
  const staff = requireUnconfined(ctx, "manager");
  return { staff, scope: await everythingScope(ctx.state.services.db.sql) };
}

export function promoIdOf(text = ""): number {
  return serialId(text, msg("There is no such code."));
}

export async function sendBatch(
  ctx: Ctx,
  scope: PromoScope,
  id: number,
  dialect: Dialect,
): Promise<Response> {
  const { sql } = ctx.state.services.db;
  const { code } = await getBatch(sql, scope, id);
  const name = /^[\w-]+$/.test(code) ? code.toLowerCase() : String(id);
  return sendCsv(`codes-${name}.csv`, await batchCsv(sql, id, dialect));
}

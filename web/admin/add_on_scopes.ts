// Whose add-ons a route is about, and who may manage them.
import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import type { AddOnScope } from "@/lib/extras/edit_add_ons.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import type { Ctx } from "@/web/http/define.ts";
import { staffShow } from "./staff_show.ts";

export interface ManagedAddOns {
  scope: AddOnScope;
  staff: Staff;
  event?: Event;
  show?: Show;
}

export type FindAddOns = (ctx: Ctx) => Promise<ManagedAddOns>;

export async function addOnsOfEvent(ctx: Ctx): Promise<ManagedAddOns> {
  const { event, staff } = await staffEvent(ctx, "manager");
  return { event, staff, scope: { eventId: event.id, showId: null, currency: event.currency } };
}

export async function addOnsOfShow(ctx: Ctx): Promise<ManagedAddOns> {
  const { show, staff } = await staffShow(ctx);
  return { show, staff, scope: { eventId: null, showId: show.id, currency: show.currency } };
}

// What a route's parameters name as the events to change plans, and who may change them.
import type { PlanScope } from "@/lib/events/editing/plan_step.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import type { Ctx } from "@/web/http/define.ts";
import { staffShow } from "./staff_show.ts";

export interface FoundScope {
  scope: PlanScope;
  staff: Staff;
  /** The page of the event, show or venue. */
  back: { href: string; label: string };
}

export async function eventScope(ctx: Ctx): Promise<FoundScope> {
  const { event: { id, slug, title }, staff } = await staffEvent(ctx, "manager");
  return { scope: { eventId: id }, staff, back: { href: `/admin/events/${slug}`, label: title } };
}

export async function showScope(ctx: Ctx): Promise<FoundScope> {
  const { show: { id, slug, title }, staff } = await staffShow(ctx);
  return { scope: { showId: id }, staff, back: { href: `/admin/shows/${slug}`, label: title } };
}

export async function venueScope(ctx: Ctx): Promise<FoundScope> {
  const staff = requireUnconfined(ctx, "manager");
  const { id, name } = await getVenue(ctx.state.services.db.sql, ctx.params.id);
  return { scope: { venueId: id }, staff, back: { href: `/admin/venues/${id}`, label: name } };
}

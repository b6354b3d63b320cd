import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { cachedEvent, getEvent } from "@/lib/events/find_event.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { may, type Role, type Staff } from "@/lib/staff/staff.ts";
import { findSignedIn, requireRole } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";

/** The event of the route's `:slug`. A draft exists only for staff. */
export async function visibleEvent(ctx: Ctx): Promise<Event> {
  const event = await getEvent(ctx.state.services, ctx.params.slug);
  if (event.status !== "draft") return event;
  const staff = ctx.state.staff ?? await findSignedIn(ctx);
  if (!staff || !may(staff, "door", event.id)) throw notFound(msg("There is no such event."));
  return event;
}

/** What `visibleEvent` would give anybody, if that is known without waiting. */
export function cachedPublicEvent(ctx: Ctx): Event | undefined {
  const event = cachedEvent(ctx.state.services, ctx.params.slug);
  return event?.status === "draft" ? undefined : event;
}

/** The event of the route's `:slug`, and the staff member who may act on it in this role. */
export async function staffEvent(ctx: Ctx, role: Role): Promise<{ event: Event; staff: Staff }> {
  requireRole(ctx, role);
  const event = await getEvent(ctx.state.services, ctx.params.slug);
  return { event, staff: requireRole(ctx, role, event.id) };
}

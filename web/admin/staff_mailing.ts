import type { Event } from "@/lib/events/event.ts";
import { getMailing, type Mailing } from "@/lib/mailings/read_mailings.ts";
import { eventsOf } from "@/lib/orders/read_order.ts";
import { notYourEvent, requireRole } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";

/** The mailing of the route's `:id`, as far as it went to events that this manager works on. */
export async function staffMailing(ctx: Ctx): Promise<{ mailing: Mailing; events: Event[] }> {
  const { eventIds } = requireRole(ctx, "manager");
  const { services } = ctx.state;
  const mailing = await getMailing(services.db.sql, ctx.params.id, eventIds);
  if (mailing.eventIds.length === 0) throw notYourEvent();
  return { mailing, events: await eventsOf(services, mailing) };
}

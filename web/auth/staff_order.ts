import { msg } from "@/lib/i18n/message.ts";
import { eventIdOf } from "@/lib/platform/ids.ts";
import type { Role, Staff } from "@/lib/staff/staff.ts";
import { requireRole } from "./roles.ts";
import type { Ctx } from "@/web/http/define.ts";

/** The staff member who may act, in this role, on the order of the route's `:id`. */
export function staffForOrder(ctx: Ctx, role: Role): Staff {
  requireRole(ctx, role);
  return requireRole(ctx, role, eventIdOf(ctx.params.id, msg("There is no such order.")));
}

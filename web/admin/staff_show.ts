import { getShow } from "@/lib/events/find_show.ts";
import type { Show } from "@/lib/events/show.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";

/** The show of a page's `:slug` or a call's `:id`, and the manager of all events who may act on it. */
export async function staffShow(ctx: Ctx): Promise<{ show: Show; staff: Staff }> {
  const staff = requireUnconfined(ctx, "manager");
  return { show: await getShow(ctx.state.services, ctx.params.slug ?? ctx.params.id), staff };
}

import { acceptDrawing } from "@/lib/venues/accept_plan.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { withKeys } from "@/lib/venues/match_plans.ts";
import { replacePlan } from "@/web/api/plan_change.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const { planId } = await getVenue(services.db.sql, ctx.params.id);
    return Response.json(withKeys(await getHall(services, planId)));
  },

  PUT: (ctx) => replacePlan(ctx, (bytes) => acceptDrawing(new TextDecoder().decode(bytes))),
});

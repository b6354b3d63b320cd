import type { PlanScope } from "@/lib/events/editing/plan_step.ts";
import { previewPlan } from "@/lib/events/editing/preview_plan.ts";
import { updateVenue } from "@/lib/events/editing/save_venue.ts";
import { takePlan, takePlanSchema } from "@/lib/events/editing/take_plan.ts";
import { english } from "@/lib/i18n/english.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { AcceptedPlan } from "@/lib/venues/accept_plan.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { MAX_PLAN_BYTES } from "@/lib/venues/plan.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readBytes, readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { planPreviewJson, planTakenJson, venueVersionQuery } from "./plan_shapes.ts";

type Handler = (ctx: Ctx) => Promise<Response>;

/** The preview and the change, for an event, a show or a venue. `find` also says who may. */
export function planChangeCalls(
  find: (ctx: Ctx) => Promise<{ scope: PlanScope; staff: Staff }>,
): { GET: Handler; POST: Handler } {
  return {
    async GET(ctx) {
      const { scope } = await find(ctx);
      return Response.json(planPreviewJson(await previewPlan(ctx.state.services, scope)));
    },

    async POST(ctx) {
      const { scope, staff } = await find(ctx);
      const request = await readJson(ctx, takePlanSchema);
      return Response.json(planTakenJson(await takePlan(ctx.state.services, staff, scope, request)));
    },
  };
}

/** Makes what `accept` reads from the body the newest plan of the route's venue. */
export async function replacePlan(
  ctx: Ctx,
  accept: (bytes: Uint8Array) => Promise<AcceptedPlan>,
): Promise<Response> {
  const staff = requireUnconfined(ctx, "manager");
  const { services } = ctx.state;
  const { id, name, address } = await getVenue(services.db.sql, ctx.params.id);
  const version = Number(parseInput(venueVersionQuery, Object.fromEntries(ctx.url.searchParams)).version);
  const { plan, warnings } = await accept(await readBytes(ctx.req, MAX_PLAN_BYTES));
  await updateVenue(services, staff, id, { name, address, version, plan });
  return Response.json({
    id,
    version: version + 1,
    seatCount: plan.placeCount,
    warnings: warnings.map((text) => english(text)),
  });
}

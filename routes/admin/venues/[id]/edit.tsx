import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { type DrawingData, DrawingPage } from "@/components/venues/DrawingPage.tsx";
import { serialId } from "@/lib/platform/ids.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { updateVenue } from "@/lib/events/editing/save_venue.ts";
import { acceptDrawing, keptDrawing } from "@/lib/venues/accept_plan.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { withKeys } from "@/lib/venues/match_plans.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readPlanForm } from "@/web/http/uploads.ts";
import { readVenueEdit } from "@/web/admin/venue_form.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const venue = await getVenue(ctx.state.services.db.sql, ctx.params.id);
    const plan = withKeys(await getHall(ctx.state.services, venue.planId));
    ctx.state.title = ctx.state.t("Edit {name}", { name: venue.name });
    return page<DrawingData>({ venue, plan, values: venue });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const id = serialId(ctx.params.id, msg("There is no such venue."));
    const form = await readPlanForm(ctx.req);
    const refusal = await orRefusal(async () => {
      const { plan } = await acceptDrawing(form.values.plan ?? "");
      return updateVenue(services, staff, id, { ...readVenueEdit(form), plan });
    });
    if (!(refusal instanceof Refusal)) return ctx.redirect(`/admin/venues/${id}?done=saved`, 303);
    const venue = await getVenue(services.db.sql, id);
    ctx.state.title = ctx.state.t("Edit {name}", { name: venue.name });
    return page<DrawingData>(
      { venue, plan: keptDrawing(form.values.plan), values: form.values, refusal },
      answerTo(refusal),
    );
  },
});

export default define.page<typeof handler>(({ data }) => <DrawingPage {...data} />);

import { page } from "fresh";
import { type DrawingData, DrawingPage } from "@/components/venues/DrawingPage.tsx";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { acceptDrawing, keptDrawing } from "@/lib/venues/accept_plan.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readPlanForm } from "@/web/http/uploads.ts";
import { readVenueEdit } from "@/web/admin/venue_form.ts";

export const handler = define.handlers({
  GET(ctx) {
    requireUnconfined(ctx, "manager");
    ctx.state.title = ctx.state.t("Draw a venue");
    return page<DrawingData>({ plan: null, values: {} });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const form = await readPlanForm(ctx.req);
    const result = await orRefusal(async () => {
      const { plan } = await acceptDrawing(form.values.plan ?? "");
      return createVenue(ctx.state.services.db, staff, { ...readVenueEdit(form), plan });
    });
    if (!(result instanceof Refusal)) return ctx.redirect(`/admin/venues/${result.id}?done=saved`, 303);
    ctx.state.title = ctx.state.t("Draw a venue");
    return page<DrawingData>(
      { plan: keptDrawing(form.values.plan), values: form.values, refusal: result },
      answerTo(result),
    );
  },
});

export default define.page<typeof handler>(({ data }) => <DrawingPage {...data} />);

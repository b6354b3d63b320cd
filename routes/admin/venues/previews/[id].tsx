import { page } from "fresh";
import { PreviewPage, type PreviewPageData } from "@/components/venues/PreviewPage.tsx";
import { confirmPreview } from "@/lib/events/editing/save_venue.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getPreview, getPreviewPlan } from "@/lib/venues/previews.ts";
import { answerPreview } from "@/lib/venues/read_preview.ts";
import { readAnswers } from "@/web/admin/reading_form.ts";
import { readVenueEdit, sectionAnswer } from "@/web/admin/venue_form.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

async function load(ctx: Ctx): Promise<PreviewPageData> {
  const { services, t } = ctx.state;
  const preview = await getPreview(services, ctx.params.id);
  const venue = preview.venueId ? await getVenue(services.db.sql, preview.venueId) : undefined;
  ctx.state.title = preview.progress === null ? t("Check the plan") : t("Reading the plan…");
  const values = {
    name: venue?.name ?? preview.name,
    address: venue?.address,
    version: preview.venueVersion ?? "",
  };
  return { preview, plan: await getPreviewPlan(services, preview), venue, values };
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    if (ctx.url.searchParams.has("progress")) {
      return Response.json({ progress: (await getPreview(ctx.state.services, ctx.params.id)).progress });
    }
    const data = await load(ctx);
    return (data.plan && sectionAnswer(ctx, data.plan)) ?? page(data);
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    if (form.values.intent === "answer") {
      const preview = await getPreview(services, ctx.params.id);
      const answers = readAnswers(form, preview);
      if (answers) await answerPreview(services, preview.id, answers);
      const { changed } = form.values;
      return ctx.redirect(ctx.url.pathname + (changed ? `?${new URLSearchParams({ changed })}` : ""), 303);
    }
    const reading = form.values.reading ? Number(form.values.reading) : undefined;
    const result = await orRefusal(() =>
      confirmPreview(services, staff, ctx.params.id, readVenueEdit(form), reading)
    );
    if (!(result instanceof Refusal)) return ctx.redirect(`/admin/venues/${result}?done=saved`, 303);
    return page<PreviewPageData>(
      { ...await load(ctx), values: form.values, refusal: result },
      answerTo(result),
    );
  },
});

export default define.page<typeof handler>(({ data, url }) => <PreviewPage {...data} url={url} />);

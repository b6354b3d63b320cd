import { page } from "fresh";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { describePlan, PlanMap } from "@/components/venues/PlanMap.tsx";
import { UploadForm } from "@/components/venues/UploadForm.tsx";
import {
  EVENTS_KEEP_THEIR_PLAN,
  VenueFields,
  type VenueFormData,
  VenueProblem,
} from "@/components/venues/VenueFields.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { confirmPreview } from "@/lib/events/editing/save_venue.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getPreview, type PlanPreview } from "@/lib/venues/previews.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readVenueEdit, sectionAnswer } from "@/web/admin/venue_form.ts";

interface Data extends VenueFormData {
  preview: PlanPreview;
}

async function load(ctx: Ctx): Promise<Data> {
  const { services } = ctx.state;
  const preview = await getPreview(services, ctx.params.id);
  const venue = preview.venueId ? await getVenue(services.db.sql, preview.venueId) : undefined;
  ctx.state.title = ctx.state.t("Check the plan");
  const values = {
    name: venue?.name ?? preview.name,
    address: venue?.address,
    version: preview.venueVersion ?? "",
  };
  return { preview, venue, values };
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const data = await load(ctx);
    return sectionAnswer(ctx, data.preview.plan) ?? page(data);
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const form = await readForm(ctx.req);
    const result = await orRefusal(() =>
      confirmPreview(ctx.state.services, staff, ctx.params.id, readVenueEdit(form))
    );
    if (!(result instanceof Refusal)) return ctx.redirect(`/admin/venues/${result}?done=saved`, 303);
    return page<Data>({ ...await load(ctx), values: form.values, refusal: result }, answerTo(result));
  },
});

export default define.page<typeof handler>((
  { data: { preview: { plan, warnings, pasted }, ...form }, state: { t }, url },
) => (
  <>
    <PageHead
      title={t("Check the plan")}
      lead={t("{plan}. Nothing is saved until you say so.", { plan: describePlan(plan) })}
      back={{ href: "/admin/venues", label: t("Venues") }}
    />
    <VenueProblem {...form} typedPlan={t("{plan}, as uploaded", { plan: describePlan(plan) })} />
    {warnings.length > 0 && (
      <Notice tone="warning" title={t("Worth a look before you save")}>
        <ul>{warnings.map((warning, index) => <li key={index}>{t(warning)}</li>)}</ul>
      </Notice>
    )}
    <PlanMap plan={plan} url={url} />
    <form method="post" action={url.pathname} class="card stack">
      <VenueFields {...form} />
      <p class="hint">
        {form.venue
          ? t(EVENTS_KEEP_THEIR_PLAN)
          : t("Once it is saved, you can move and curve its sections in the editor.")}
      </p>
      <SubmitButton label={t("Save venue")} busyLabel={t("Saving…")} />
    </form>
    <details class="disclosure">
      <summary>{t("Not right? Try again")}</summary>
      <UploadForm venueId={form.venue?.id} pasted={pasted} />
    </details>
  </>
));

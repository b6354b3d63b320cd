import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { DeleteForm } from "@/components/events_admin/DeleteForm.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { EventTable } from "@/components/events_admin/EventTable.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { EarlierPlanNotice } from "@/components/venues/EarlierPlanNotice.tsx";
import { describePlan, PlanMap } from "@/components/venues/PlanMap.tsx";
import {
  EVENTS_KEEP_THEIR_PLAN,
  VenueFields,
  type VenueFormData,
  VenueProblem,
} from "@/components/venues/VenueFields.tsx";
import { serialId } from "@/lib/platform/ids.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { listProgramme, type ProgrammeEntry } from "@/lib/events/editing/list_events.ts";
import { listOutdated } from "@/lib/events/editing/plan_step.ts";
import { updateVenue } from "@/lib/events/editing/save_venue.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { getVenue, type Venue } from "@/lib/venues/find_venue.ts";
import { getHall } from "@/lib/venues/hall.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readVenueEdit, sectionAnswer } from "@/web/admin/venue_form.ts";

interface Data extends VenueFormData {
  venue: Venue;
  plan: Plan;
  events: Paged<ProgrammeEntry>;
  outdated: number;
}

async function load(ctx: Ctx, staff: Staff): Promise<Data> {
  const { services } = ctx.state;
  const venue = await getVenue(services.db.sql, ctx.params.id);
  const { plan } = await getHall(services, venue.planId);
  const after = ctx.url.searchParams.get("after");
  const events = await listProgramme(services.db.sql, staff, { when: "upcoming", venueId: venue.id, after });
  ctx.state.title = venue.name;
  const outdated = (await listOutdated(services.db.sql, { venueId: venue.id })).length;
  return { venue, plan, events, outdated, values: venue };
}

export const handler = define.handlers({
  async GET(ctx) {
    const data = await load(ctx, requireUnconfined(ctx, "manager"));
    return sectionAnswer(ctx, data.plan) ?? page(data);
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const id = serialId(ctx.params.id, msg("There is no such venue."));
    const form = await readForm(ctx.req);
    const refusal = await orRefusal(() => updateVenue(ctx.state.services, staff, id, readVenueEdit(form)));
    if (!(refusal instanceof Refusal)) return ctx.redirect(`/admin/venues/${id}?done=saved`, 303);
    return page<Data>({ ...await load(ctx, staff), values: form.values, refusal }, answerTo(refusal));
  },
});

export default define.page<typeof handler>(
  ({ data: { plan, events, outdated, ...form }, state: { t }, url }) => {
    const { id, name, planId, eventCount } = form.venue;
    return (
      <>
        <PageHead
          title={name}
          lead={t(describePlan(plan))}
          back={{ href: "/admin/venues", label: t("Venues") }}
        >
          <a class="button quiet" href={`/admin/venues/new?replace=${id}`}>{t("Upload a new plan")}</a>
          <a class="button" href={`/admin/venues/${id}/notes`}>{t("Seat notes and photos")}</a>
          <a class="button" href={`/admin/venues/${id}/edit`}>{t("Edit the plan")}</a>
          <a class="button primary" href={`/admin/events/new?venue=${id}`}>{t("New event here")}</a>
        </PageHead>
        <Done url={url} messages={{ saved: msg("The venue is saved.") }} />
        <VenueProblem {...form} />
        <EarlierPlanNotice count={outdated} href={`/admin/venues/${id}/plan`} />
        <PlanMap plan={plan} url={url} />
        <form method="post" action={url.pathname} class="card stack">
          <h2>{t("Name and address")}</h2>
          <VenueFields {...form} />
          <p class="hint">
            {t(
              "They appear on the pages and tickets of all its events. Buyers are not mailed about a change.",
            )}
          </p>
          <button type="submit" class="button">{t("Save name and address")}</button>
        </form>
        {events.items.length > 0 && (
          <section class="stack">
            <h2>{t("Upcoming events")}</h2>
            <p class="muted prose">{t(EVENTS_KEEP_THEIR_PLAN)}</p>
            <EventTable events={events} url={url} newestPlanId={planId} />
          </section>
        )}
        {eventCount > 0
          ? <p class="hint">{t("A venue can be deleted only while it has no events.")}</p>
          : (
            <DeleteForm what="venue" action={`/admin/venues/${id}/delete`}>
              {t("This deletes {name} and its seating plan.", { name })}
            </DeleteForm>
          )}
      </>
    );
  },
);

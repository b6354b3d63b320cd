import { SeatNotesPage, type SeatNotesPageProps } from "@/components/venues/SeatNotesPage.tsx";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { getVenue, type Venue } from "@/lib/venues/find_venue.ts";
import { getVenueGuide, type Guide } from "@/lib/venues/guide.ts";
import { chosenPlaces, submitSeatNotes } from "@/web/admin/seat_notes_form.ts";
import { sectionAnswer } from "@/web/admin/venue_form.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readImageForm } from "@/web/http/uploads.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { venue, guide } = await load(ctx);
    return sectionAnswer(ctx, guide.hall.plan) ?? await render(ctx, { venue, guide, values: {} });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const form = await readImageForm(ctx.req);
    const { venue, guide } = await load(ctx);
    const done = await orRefusal(() => submitSeatNotes(ctx.state.services, staff, venue, guide, form));
    if (!(done instanceof Refusal)) return ctx.redirect(`${ctx.url.pathname}?done=${done}`, 303);
    const chosen = await orRefusal(() => chosenPlaces(form, guide.hall));
    const selected = chosen instanceof Refusal ? undefined : chosen;
    return await render(ctx, { venue, guide, values: form.values, selected, refusal: done });
  },
});

async function load({ state: { services }, params }: Ctx): Promise<{ venue: Venue; guide: Guide }> {
  const venue = await getVenue(services.db.sql, params.id);
  return { venue, guide: await getVenueGuide(services, venue) };
}

function render(ctx: Ctx, props: Omit<SeatNotesPageProps, "url">): Promise<Response> {
  ctx.state.title = ctx.state.t("Seat notes and photos");
  return ctx.render(<SeatNotesPage {...props} url={ctx.url} />, props.refusal && answerTo(props.refusal));
}

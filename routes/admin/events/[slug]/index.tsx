import { DearConcessions } from "@/components/events_admin/DearConcessions.tsx";
import { ChangeNotice } from "@/components/mailings/ChangeNotice.tsx";
import { Differences } from "@/components/shows_admin/Differences.tsx";
import { EarlierPlanNotice } from "@/components/venues/EarlierPlanNotice.tsx";
import { listOutdated } from "@/lib/events/editing/plan_step.ts";
import { readShow } from "@/lib/events/find_show.ts";
import { isRun } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { DeleteForm } from "@/components/events_admin/DeleteForm.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { EventForm } from "@/components/events_admin/EventForm.tsx";
import { NoWayToPay } from "@/components/events_admin/Publishing.tsx";
import { eventFields } from "@/lib/events/event.ts";
import { recentChanges } from "@/lib/mailings/read_mailings.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { refusalToDelete } from "@/lib/events/editing/delete_event.ts";
import { typedEventOf } from "@/lib/events/editing/event_form.ts";
import {
  isAlreadySaved,
  submitEventEdit,
  withFollowedTimes,
} from "@/lib/events/editing/submit_event_form.ts";
import { readEvent } from "@/lib/events/editing/update_event.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { eventFormData, readEventSubmission } from "@/web/admin/event_form.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readImageChange, readImageForm } from "@/web/http/uploads.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

const DONE = {
  saved: msg("Your changes are saved."),
  draft: msg("Saved as a draft, which only staff can see. Preview it, and publish it when it is ready."),
  on_sale: msg("The event is saved and published."),
  reset: msg("That is put back, and follows the show again."),
  paused: msg("Saved. Online sales are paused."),
  live: msg("Test mode is off, and the test orders are gone. Orders are real from now on."),
};

/** The form names the event by id, because somebody else may have changed its address meanwhile. */
async function postedEventId(ctx: Ctx): Promise<number> {
  requireRole(ctx, "manager");
  const id = ctx.url.searchParams.get("id");
  return id === null
    ? (await staffEvent(ctx, "manager")).event.id
    : serialId(id, msg("There is no such event."));
}

export const handler = define.handlers({
  async GET(ctx) {
    const { event: { id }, staff } = await staffEvent(ctx, "manager");
    const { sql } = ctx.state.services.db;
    const event = await readEvent(sql, id);
    ctx.state.title = event.title;
    const [show, changes] = [await readShow(sql, event.showId), await recentChanges(sql, [id])];
    return page({
      event,
      show,
      changes,
      staff,
      outdated: (await listOutdated(sql, { eventId: id })).length,
      form: await eventFormData(ctx, typedEventOf(eventFields(event)), event),
    });
  },

  async POST(ctx) {
    const id = await postedEventId(ctx);
    const staff = requireRole(ctx, "manager", id);
    const { services } = ctx.state;
    const form = await readImageForm(ctx.req);
    const typed = readEventSubmission(form);
    const before = await readEvent(services.db.sql, id);
    const result = await orRefusal(async () =>
      submitEventEdit(services, staff, before, typed, await readImageChange(form, "image"))
    );
    if (!(result instanceof Refusal)) {
      const done = before.testMode && !result.testMode ? "live" : typed.status ?? "saved";
      return ctx.redirect(`/admin/events/${result.slug}?done=${done}`, 303);
    }
    const event = await readEvent(services.db.sql, id);
    const changesImage = form.file("image") !== null || (form.values.imageRemoved && event.imageId);
    const isStale = result.code === "stale_version";
    const shown = isStale ? withFollowedTimes(event, typed) : typed;
    if (isStale && !changesImage && isAlreadySaved(event, shown)) {
      return ctx.redirect(`/admin/events/${event.slug}?done=${typed.status ?? "saved"}`, 303);
    }
    ctx.state.title = event.title;
    const show = await readShow(services.db.sql, event.showId);
    const changes = await recentChanges(services.db.sql, [id]);
    return page(
      {
        event,
        show,
        changes,
        staff,
        outdated: (await listOutdated(services.db.sql, { eventId: id })).length,
        form: await eventFormData(ctx, shown, event, { form, refusal: result }),
      },
      answerTo(result),
    );
  },
});

export default define.page<typeof handler>((
  { data: { event, show, changes, staff, outdated, form }, state: { t }, url },
) => (
  <>
    <EventTabs event={event} staff={staff} current="details" />
    <Done url={url} messages={DONE} />
    <ChangeNotice changes={changes} href={`/admin/events/${event.slug}/write`} />
    <EarlierPlanNotice count={outdated} href={`/admin/events/${event.slug}/plan`} />
    <NoWayToPay event={event} takesCards={form.takesCards} />
    <DearConcessions form={form} />
    <Differences show={show} event={event} staff={staff} venues={form.venues} />
    <EventForm form={{ ...form, inRun: isRun(show) }} />
    {!refusalToDelete(event, form.orders) && (
      <DeleteForm what="event" action={`/admin/events/${event.slug}/delete`}>
        {form.orders.test > 0
          ? t(
            "This deletes this date of {title}, with its {count, plural, one {# test order} other {# test orders}}.",
            { title: event.title, count: form.orders.test },
          )
          : t("This deletes this date of {title}.", { title: event.title })}
      </DeleteForm>
    )}
  </>
));

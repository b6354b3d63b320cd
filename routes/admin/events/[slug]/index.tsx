import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { DeleteForm } from "@/components/events_admin/DeleteForm.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { EventForm } from "@/components/events_admin/EventForm.tsx";
import { NoWayToPay } from "@/components/events_admin/Publishing.tsx";
import { eventFields } from "@/lib/events/event.ts";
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
    const event = await readEvent(ctx.state.services.db.sql, id);
    ctx.state.title = event.title;
    return page({ event, staff, form: await eventFormData(ctx, typedEventOf(eventFields(event)), event) });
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
    return page(
      { event, staff, form: await eventFormData(ctx, shown, event, { form, refusal: result }) },
      answerTo(result),
    );
  },
});

export default define.page<typeof handler>(({ data: { event, staff, form }, state: { t }, url }) => (
  <>
    <EventTabs event={event} staff={staff} current="details" />
    <Done url={url} messages={DONE} />
    <NoWayToPay event={event} takesCards={form.takesCards} />
    <EventForm form={form} />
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

import { page } from "fresh";
import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { EventFormData } from "@/components/events_admin/EventField.tsx";
import { EventForm } from "@/components/events_admin/EventForm.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { blankEvent } from "@/lib/events/editing/event_form.ts";
import { lastOwnEvent } from "@/lib/events/editing/list_events.ts";
import { submitNewEvent } from "@/lib/events/editing/submit_event_form.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import { type Venue, venueChoices } from "@/lib/venues/find_venue.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { eventFormData, readEventSubmission } from "@/web/admin/event_form.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readImageChange, readImageForm } from "@/web/http/uploads.ts";

type Data = { form: EventFormData } | { venues: Venue[] };

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { sql } = ctx.state.services.db;
    const venues = await venueChoices(sql);
    const venue = venues.find(({ id }) =>
      venues.length === 1 || String(id) === ctx.url.searchParams.get("venue")
    );
    ctx.state.title = ctx.state.t("New event");
    if (!venue) return page<Data>({ venues });
    const last = await lastOwnEvent(sql);
    const seller = await readSeller(sql);
    const blank = blankEvent(venue.id, last, seller.chosen ? seller : undefined);
    return page<Data>({ form: { ...await eventFormData(ctx, blank), isFirst: !last } });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const form = await readImageForm(ctx.req);
    const typed = readEventSubmission(form);
    const result = await orRefusal(async () =>
      submitNewEvent(ctx.state.services, staff, typed, await readImageChange(form, "image"))
    );
    if (!(result instanceof Refusal)) {
      return ctx.redirect(`/admin/events/${result.slug}?done=${result.status}`, 303);
    }
    ctx.state.title = ctx.state.t("New event");
    return page<Data>(
      { form: await eventFormData(ctx, typed, undefined, { form, refusal: result }) },
      answerTo(result),
    );
  },
});

export default define.page<typeof handler>(({ data, state: { t } }) => (
  <>
    <PageHead title={t("New event")} back={{ href: "/admin/events", label: t("Events") }} />
    {"form" in data ? <EventForm form={data.form} /> : <VenueChoice venues={data.venues} />}
  </>
));

/** Comes first, because the venue decides which categories there are to price. */
function VenueChoice({ venues }: { venues: Venue[] }): JSX.Element {
  const t = useWords();
  if (venues.length === 0) {
    return (
      <EmptyState title={t("First, a venue")} action={{ href: "/admin/venues", label: t("Add a venue") }}>
        {t("An event sells the seats of a venue's plan, which you can upload or draw.")}
      </EmptyState>
    );
  }
  return (
    <>
      <h2>{t("Where is it?")}</h2>
      <ul class="grid plain-list">
        {venues.map(({ id, name, placeCount, demo }) => (
          <li key={id} class="card event-card">
            <h3>
              <a href={`/admin/events/new?venue=${id}`}>{name}</a>
            </h3>
            <p class="muted">
              {t("{count, plural, one {# place} other {# places}}", { count: placeCount })}
              {demo && ` · ${t("Demo")}`}
            </p>
          </li>
        ))}
      </ul>
      <p>
        <Rich
          text={msg("Somewhere else? <link>Add a venue</link> first.")}
          tags={{ link: (text) => <a href="/admin/venues">{text}</a> }}
        />
      </p>
    </>
  );
}

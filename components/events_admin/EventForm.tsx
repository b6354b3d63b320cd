import type { JSX } from "preact";
import { counted } from "@/lib/platform/counted.ts";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import EventSuggestions from "@/islands/EventSuggestions.tsx";
import type { FieldName } from "@/lib/events/editing/event_form.ts";
import { timeZoneChoices } from "./choices.ts";
import { VersionField } from "./Conflict.tsx";
import { EventField, type EventFormData } from "./EventField.tsx";
import { EventProblems } from "./EventProblems.tsx";
import { ImageField } from "./ImageField.tsx";
import { Prices } from "./Prices.tsx";
import { Publishing } from "./Publishing.tsx";
import { LABELS } from "./wording.ts";

interface Part {
  form: EventFormData;
}

/** What most events leave alone. Each inner list is one row of fields. */
const GROUPS: Record<string, FieldName[][]> = {
  "Sales window and limits": [["salesOpenAt", "salesCloseAt"], ["maxPerOrder", "holdSeconds"], [
    "avoidSingleSeats",
  ]],
  "Waiting room": [["waitingRoom"], ["admitPerMinute"]],
  "Exchanges, returns and transfers": [["allowExchanges"], ["allowReturns"], ["allowTransfers"], [
    "changeDeadlineHours",
  ]],
  "Door times": [["checkinOpensAt", "checkinClosesAt"]],
};

export function EventForm({ form }: Part): JSX.Element {
  const { event } = form;
  return (
    <>
      <EventProblems form={form} />
      <form
        method="post"
        action={event ? `/admin/events/${event.slug}?id=${event.id}` : "/admin/events/new"}
        enctype="multipart/form-data"
        class="two-column"
      >
        {event && <VersionField saved={event.version} typed={form.typedVersion} refusal={form.refusal} />}
        {!event && <EventSuggestions guessZone={form.isFirst ?? false} />}
        <div class="stack">
          <Essentials form={form} />
          <Prices form={form} />
          <Payment form={form} />
          <Presentation form={form} />
          {Object.entries(GROUPS).map(([title, rows]) => <Group key={title} {...{ form, title, rows }} />)}
        </div>
        <Publishing form={form} />
      </form>
    </>
  );
}

function Essentials({ form }: Part): JSX.Element {
  const { event, venues, orders, typed, newestPlan } = form;
  const isFixed = orders.real > 0;
  const options = venues.filter(({ id }) => !isFixed || id === event?.venueId)
    .map(({ id, name }) => ({ value: String(id), label: name }));
  const isOutdated = venues.some(({ id, planId }) => id === event?.venueId && planId !== event.planId);
  const rule = isFixed
    ? `Fixed, since there are orders.${
      isOutdated ? " The event keeps the seating plan that it has sold." : ""
    }`
    : "Can change while nobody has ordered or is holding seats.";
  return (
    <fieldset class="card stack">
      <legend>What, where and when</legend>
      <EventField form={form} name="title" />
      <EventField form={form} name="venueId" options={options} hint={event && rule} />
      {isOutdated && !isFixed && (
        <Checkbox
          name="newestPlan"
          label="Move to the venue's newest seating plan"
          checked={newestPlan}
          hint="The plan has been edited since this event was made. Blocked seats stay blocked, by name."
        />
      )}
      <div class="field-row">
        <EventField
          form={form}
          name="startsAt"
          hint={orders.real > 0 ? "If you change it, buyers are told by mail." : undefined}
        />
        <EventField form={form} name="timeZone" options={timeZoneChoices(typed.fields.timeZone)} />
      </div>
    </fieldset>
  );
}

function Payment({ form }: Part): JSX.Element {
  const { takesCards, orders } = form;
  const clearing = orders.test > 0 ? ` Switching it off deletes ${counted(orders.test, "test order")}.` : "";
  return (
    <fieldset class="card stack">
      <legend>How buyers pay</legend>
      <p class="muted">
        {takesCards
          ? "Once the event is live, buyers pay by card through Stripe. "
          : "Card payments are off until whoever installed Usher connects a live Stripe account. "}
        The box office can always sell for cash or with your own card terminal.
      </p>
      <EventField
        form={form}
        name="testMode"
        disabled={orders.real > 0}
        hint={orders.real > 0 ? "Not possible, since there are real orders." : LABELS.testMode[1] + clearing}
      />
      <EventField form={form} name="allowOffline" />
      <Group
        form={form}
        title="Terms for paying later"
        rows={[["offlineInstructions"], ["offlineHours", "offlineSeatLimit"]]}
        open={form.typed.fields.allowOffline !== ""}
      />
    </fieldset>
  );
}

function Presentation({ form }: Part): JSX.Element {
  const { event, errors, imageWasSent } = form;
  return (
    <fieldset class="card stack">
      <legend>
        What buyers see <span class="optional">(optional)</span>
      </legend>
      <Row form={form} names={["artist", "genre"]} />
      <EventField form={form} name="description" />
      <ImageField
        name="image"
        label="Image"
        hint="PNG, JPEG or WebP, up to 5 MB; 1200 by 800 pixels fits well. The show's other dates share it."
        imageId={event?.imageId}
        error={errors.image}
        wasSent={imageWasSent}
      />
      <div class="field-row">
        <EventField
          form={form}
          name="slug"
          hint={event && "The end of the event's link. A change breaks old links."}
        />
        <EventField form={form} name="durationMinutes" />
      </div>
    </fieldset>
  );
}

function Group(
  { form, title, rows, open }: Part & { title: string; rows: FieldName[][]; open?: boolean },
): JSX.Element {
  return (
    <details class="disclosure" open={open || rows.flat().some((name) => form.errors[name])}>
      <summary>{title}</summary>
      <div class="stack">{rows.map((names) => <Row key={names[0]} form={form} names={names} />)}</div>
    </details>
  );
}

function Row({ form, names }: Part & { names: FieldName[] }): JSX.Element {
  return <div class="field-row">{names.map((name) => <EventField key={name} form={form} name={name} />)}
  </div>;
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import EventSuggestions from "@/islands/EventSuggestions.tsx";
import type { FieldName } from "@/lib/events/editing/event_form.ts";
import { TIMES_THAT_FOLLOW } from "@/lib/events/editing/follow_start.ts";
import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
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
const GROUPS: { title: Message; rows: FieldName[][] }[] = [
  {
    title: msg("Sales window and limits"),
    rows: [["salesOpenAt", "salesCloseAt"], ["maxPerOrder", "holdSeconds"], ["avoidSingleSeats"], [
      "keepCompanionSeats",
    ]],
  },
  { title: msg("Waiting room"), rows: [["waitingRoom"], ["admitPerMinute"]] },
  {
    title: msg("Exchanges, returns and transfers"),
    rows: [["allowExchanges"], ["allowReturns"], ["allowTransfers"], ["changeDeadlineHours"]],
  },
  { title: msg("Door times"), rows: [["checkinOpensAt", "checkinClosesAt"], ["allowReentry"]] },
];

export function EventForm({ form }: Part): JSX.Element {
  const { event, posted, refusal } = form;
  const carriedStart = refusal?.code === "stale_version" ? undefined : posted.savedStart;
  return (
    <>
      <EventProblems form={form} />
      <form
        id="event-form"
        method="post"
        action={event ? `/admin/events/${event.slug}?id=${event.id}` : "/admin/events/new"}
        enctype="multipart/form-data"
        class="two-column"
      >
        {event && <VersionField saved={event.version} typed={posted.version} refusal={refusal} />}
        {event && (
          <input type="hidden" name="savedStart" value={carriedStart ?? event.startsAt.toISOString()} />
        )}
        {!event && <EventSuggestions guessZone={form.isFirst ?? false} />}
        <div class="stack">
          <Essentials form={form} />
          <SharedParts form={form} />
        </div>
        <Publishing form={form} />
      </form>
    </>
  );
}

/** What an event's form and a show's have alike. */
export function SharedParts({ form }: Part): JSX.Element {
  return (
    <>
      <Prices form={form} />
      <Payment form={form} />
      <Presentation form={form} />
      {GROUPS.map((group) => <Group key={group.title.id} form={form} {...group} />)}
    </>
  );
}

function Essentials({ form }: Part): JSX.Element {
  const t = useWords();
  const { event, venues, orders, typed } = form;
  const isFixed = orders.real > 0;
  const options = venues.filter(({ id }) => !isFixed || id === event?.venueId)
    .map(({ id, name }) => ({ value: String(id), label: name }));
  const venueHint = isFixed
    ? msg("Fixed, since there are orders.")
    : msg("Can change while nobody has ordered or is holding seats.");
  const startHint = sentences(
    orders.real > 0 ? msg("If you change it, buyers are told by mail.") : LABELS.startsAt[1],
    TIMES_THAT_FOLLOW.some((name) => event?.[name]) &&
      msg("The close of sales and the door times move with it."),
  );
  return (
    <fieldset class="card stack">
      <legend>{t("What, where and when")}</legend>
      <EventField form={form} name="title" />
      {form.inRun && <EventField form={form} name="label" />}
      <EventField
        form={form}
        name="venueId"
        options={options}
        hint={event && (isFixed || options.length > 1) ? t(venueHint) : undefined}
      />
      <div class="field-row">
        <EventField
          form={form}
          name="startsAt"
          hint={t(startHint)}
        />
        <EventField form={form} name="timeZone" options={timeZoneChoices(typed.fields.timeZone)} />
      </div>
    </fieldset>
  );
}

function Payment({ form }: Part): JSX.Element {
  const t = useWords();
  const { takesCards, orders } = form;
  // A show may be in test mode while one of its dates has gone live.
  const isLive = orders.real > 0 && !form.show?.testMode;
  const testHint = isLive ? msg("Not possible, since there are real orders.") : sentences(
    LABELS.testMode[1],
    orders.test > 0 &&
      msg("Switching it off deletes {count, plural, one {# test order} other {# test orders}}.", {
        count: orders.test,
      }),
  );
  return (
    <fieldset class="card stack">
      <legend>{t("How buyers pay")}</legend>
      <p class="muted">
        {takesCards
          ? t("Once the event is live, buyers pay by card through Stripe.")
          : t("Card payments are off until whoever installed Usher connects a live Stripe account.")}{" "}
        {t("The box office can always sell for cash or with your own card terminal.")}
      </p>
      <EventField
        form={form}
        name="testMode"
        disabled={isLive}
        hint={t(testHint)}
      />
      <EventField form={form} name="allowOffline" />
      <Group
        form={form}
        title={msg("Terms for paying later")}
        rows={[["offlineInstructions"], ["offlineHours", "offlineSeatLimit"]]}
        open={form.typed.fields.allowOffline !== ""}
      />
    </fieldset>
  );
}

function Presentation({ form }: Part): JSX.Element {
  const t = useWords();
  const { event, show, inRun, errors, imageWasSent } = form;
  return (
    <fieldset class="card stack">
      <legend>
        {t("What buyers see")} <span class="optional">{t("(optional)")}</span>
      </legend>
      <Row form={form} names={["artist", "genre"]} />
      {!show && !inRun && <EventField form={form} name="label" />}
      <EventField form={form} name="description" />
      <ImageField
        name="image"
        label={t("Image")}
        hint={t("It is shown whole, whatever its shape.")}
        imageId={(event ?? show)?.imageId}
        error={errors.image}
        wasSent={imageWasSent}
        removed={form.posted.imageRemoved !== undefined}
      />
      <EventField
        form={form}
        name="slug"
        hint={event && t("The end of the event's link. Old links go on working.")}
      />
      <Row form={form} names={["durationMinutes", "intervals"]} />
      <EventField form={form} name="showDuration" />
      <Row form={form} names={["doorsMinutes", "ageGuidance"]} />
      <EventField form={form} name="accessInfo" />
    </fieldset>
  );
}

function Group(
  { form, title, rows, open }: Part & { title: Message; rows: FieldName[][]; open?: boolean },
): JSX.Element {
  const t = useWords();
  return (
    <details class="disclosure" open={open || rows.flat().some((name) => form.errors[name])}>
      <summary>{t(title)}</summary>
      <div class="stack">{rows.map((names) => <Row key={names[0]} form={form} names={names} />)}</div>
    </details>
  );
}

function Row({ form, names }: Part & { names: FieldName[] }): JSX.Element {
  return <div class="field-row">{names.map((name) => <EventField key={name} form={form} name={name} />)}
  </div>;
}

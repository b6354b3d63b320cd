import type { JSX } from "preact";
import { Conflict, VersionField } from "@/components/events_admin/Conflict.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";

export interface VenueFormData {
  /** As it is saved now. A new venue has none. */
  venue?: Venue;
  values: { name?: string; address?: string; version?: string | number };
  refusal?: Refusal;
}

export const EVENTS_KEEP_THEIR_PLAN = msg(
  "New events get the newest plan. An event that exists keeps its own until you have seen what would change, " +
    "and then it can take the new one, even with seats sold.",
);

export function VenueFields({ venue, values, refusal }: VenueFormData): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields ?? {};
  return (
    <div class="field-row">
      {venue && <VersionField saved={venue.version} typed={values.version} refusal={refusal} />}
      <Field
        name="name"
        label={t("Venue name")}
        value={values.name}
        error={errors.name}
        maxLength={200}
        required
      />
      <Field
        name="address"
        label={t("Street address (optional)")}
        value={values.address}
        error={errors.address}
        maxLength={200}
      />
    </div>
  );
}

/** `typedPlan` describes the plan that saving again would store, if the form has one. */
export function VenueProblem(
  { venue, values, refusal, typedPlan }: VenueFormData & { typedPlan?: string },
): JSX.Element | null {
  const t = useWords();
  if (!refusal) return null;
  if (refusal.code !== "stale_version" || !venue) {
    const message = refusal.code === "invalid_input" ? t("Check the name and the address.") : t(refusal.text);
    return <Notice tone="danger" title={t("Nothing has been saved yet")}>{message}</Notice>;
  }
  const savedPlan = t("{count, plural, one {# place} other {# places}}", { count: venue.placeCount });
  const differences = [
    { label: t("Name"), saved: venue.name, typed: values.name ?? "" },
    { label: t("Address"), saved: venue.address, typed: values.address ?? "" },
    { label: t("Seating plan"), saved: savedPlan, typed: typedPlan ?? savedPlan },
  ];
  return <Conflict message={t(refusal.text)} differences={differences} />;
}

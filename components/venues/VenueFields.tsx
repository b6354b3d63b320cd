import type { JSX } from "preact";
import { Conflict, VersionField } from "@/components/events_admin/Conflict.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";

export interface VenueFormData {
  /** As it is saved now. A new venue has none. */
  venue?: Venue;
  values: { name?: string; address?: string; version?: string | number };
  refusal?: Refusal;
}

export const EVENTS_KEEP_THEIR_PLAN =
  "Each event keeps the plan that it has, so sold seats are never disturbed. New events get the newest plan, " +
  "and an event without orders can move to it from its own page.";

export function VenueFields({ venue, values, refusal }: VenueFormData): JSX.Element {
  const errors = refusal?.details.fields ?? {};
  return (
    <div class="field-row">
      {venue && <VersionField saved={venue.version} typed={values.version} refusal={refusal} />}
      <Field
        name="name"
        label="Venue name"
        value={values.name}
        error={errors.name}
        maxLength={200}
        required
      />
      <Field
        name="address"
        label="Street address (optional)"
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
  if (!refusal) return null;
  if (refusal.code !== "stale_version" || !venue) {
    const message = refusal.code === "invalid_input" ? "Check the name and the address." : refusal.message;
    return <Notice tone="danger" title="Nothing has been saved yet">{message}</Notice>;
  }
  const savedPlan = `${venue.placeCount.toLocaleString("en")} places`;
  const differences = [
    { label: "Name", saved: venue.name, typed: values.name ?? "" },
    { label: "Address", saved: venue.address, typed: values.address ?? "" },
    { label: "Seating plan", saved: savedPlan, typed: typedPlan ?? savedPlan },
  ];
  return <Conflict message={refusal.message} differences={differences} />;
}

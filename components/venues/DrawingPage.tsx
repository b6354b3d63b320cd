import type { JSX } from "preact";
import { PageHead } from "@/components/ui/PageHead.tsx";
import PlanEditor from "@/islands/PlanEditor.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import type { Plan } from "@/lib/venues/plan.ts";
import { describePlan } from "./PlanMap.tsx";
import { EVENTS_KEEP_THEIR_PLAN, VenueFields, type VenueFormData, VenueProblem } from "./VenueFields.tsx";

export interface DrawingData extends VenueFormData {
  plan: Plan | null;
}

export function DrawingPage({ plan, ...form }: DrawingData): JSX.Element {
  const { venue, refusal } = form;
  return (
    <>
      {venue
        ? (
          <PageHead
            title="Edit the plan"
            lead={venue.eventCount > 0 && EVENTS_KEEP_THEIR_PLAN}
            back={{ href: `/admin/venues/${venue.id}`, label: venue.name }}
          />
        )
        : <PageHead title="Draw a venue" back={{ href: "/admin/venues", label: "Venues" }} />}
      <VenueProblem {...form} typedPlan={plan ? `${describePlan(plan)}, as drawn below` : undefined} />
      <form method="post" enctype="multipart/form-data" class="stack">
        <VenueFields {...form} />
        <PlanEditor plan={plan} unsaved={refusal !== undefined} />
        <SubmitButton label="Save venue" busyLabel="Saving…" />
      </form>
    </>
  );
}

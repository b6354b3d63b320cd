import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import PlanEditor from "@/islands/PlanEditor.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { islandWords } from "@/lib/i18n/island_words.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { describePlan } from "./PlanMap.tsx";
import { EVENTS_KEEP_THEIR_PLAN, VenueFields, type VenueFormData, VenueProblem } from "./VenueFields.tsx";

export interface DrawingData extends VenueFormData {
  plan: Plan | null;
}

export function DrawingPage({ plan, ...form }: DrawingData): JSX.Element {
  const t = useWords();
  const { venue, refusal } = form;
  return (
    <>
      {venue
        ? (
          <PageHead
            title={t("Edit the plan")}
            lead={venue.eventCount > 0 && t(EVENTS_KEEP_THEIR_PLAN)}
            back={{ href: `/admin/venues/${venue.id}`, label: venue.name }}
          />
        )
        : <PageHead title={t("Draw a venue")} back={{ href: "/admin/venues", label: t("Venues") }} />}
      <VenueProblem
        {...form}
        typedPlan={plan ? t("{plan}, as drawn below", { plan: describePlan(plan) }) : undefined}
      />
      <form method="post" enctype="multipart/form-data" class="stack">
        <VenueFields {...form} />
        <PlanEditor words={islandWords(t, "PlanEditor")} plan={plan} unsaved={refusal !== undefined} />
        <SubmitButton label={t("Save venue")} busyLabel={t("Saving…")} />
      </form>
    </>
  );
}

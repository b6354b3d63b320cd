import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ReadingForm } from "@/components/imports/ReadingForm.tsx";
import { StillReading } from "@/components/imports/StillReading.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { COLUMN_NAMES } from "@/lib/venues/import/columns.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import type { PlanPreview } from "@/lib/venues/previews.ts";
import { describePlan, PlanMap } from "./PlanMap.tsx";
import { UploadForm } from "./UploadForm.tsx";
import { EVENTS_KEEP_THEIR_PLAN, VenueFields, type VenueFormData, VenueProblem } from "./VenueFields.tsx";

export interface PreviewPageData extends VenueFormData {
  preview: PlanPreview;
  plan: Plan | null;
}

export function PreviewPage({ preview, plan, url, ...form }: PreviewPageData & { url: URL }): JSX.Element {
  const t = useWords();
  const { progress, problem, questions, warnings, answers, pasted, sample } = preview;
  if (progress !== null) {
    return (
      <StillReading
        title={t("Reading the plan…")}
        lead={t("The hall will appear here by itself. Sales go on meanwhile.")}
        back={{ href: "/admin/venues", label: t("Venues") }}
        percent={progress}
        url={url}
      />
    );
  }
  const isInDoubt = questions.some(({ open }) => open);
  const showsQuestions = isInDoubt || !plan || Object.keys(answers).length > 0;
  const heading = sample ? t("Which column is which?") : t("How is the file to be read?");
  const reading = (
    <ReadingForm
      preview={preview}
      columnNames={COLUMN_NAMES}
      hint={t("The hall is drawn again as you choose.")}
      busyLabel={t("Reading the plan…")}
      action={url.pathname}
      focused={url.searchParams.get("changed")}
    />
  );
  const hall = (
    <div class="stack">
      {problem && (
        <Notice tone="danger" title={t("Read this way, the file gives no hall")}>{t(problem)}</Notice>
      )}
      {warnings.length > 0 && (
        <Notice tone="warning" title={t("Worth a look before you save")}>
          <ul>{warnings.map((warning, index) => <li key={index}>{t(warning)}</li>)}</ul>
        </Notice>
      )}
      {plan && <PlanMap plan={plan} url={url} />}
    </div>
  );
  return (
    <>
      <PageHead
        title={t("Check the plan")}
        lead={!plan
          ? t("Nothing has been saved yet")
          : isInDoubt
          ? t("{plan}, if Usher has understood the file. Answer its questions to go on.", {
            plan: describePlan(plan),
          })
          : t("{plan}. Nothing is saved until you say so.", { plan: describePlan(plan) })}
        back={{ href: "/admin/venues", label: t("Venues") }}
      />
      <VenueProblem
        {...form}
        typedPlan={plan ? t("{plan}, as uploaded", { plan: describePlan(plan) }) : undefined}
      />
      {showsQuestions
        ? (
          <div class="reading-beside-map">
            <section class="card stack">
              <h2>{heading}</h2>
              {reading}
            </section>
            {hall}
          </div>
        )
        : hall}
      {plan && !isInDoubt && (
        <form method="post" action={url.pathname} class="card stack">
          <input type="hidden" name="reading" value={preview.reading} />
          <VenueFields {...form} />
          <p class="hint">
            {form.venue
              ? t(EVENTS_KEEP_THEIR_PLAN)
              : t("Once it is saved, you can move and curve its sections in the editor.")}
          </p>
          <SubmitButton label={t("Save venue")} busyLabel={t("Saving…")} />
        </form>
      )}
      {!showsQuestions && questions.length > 0 && (
        <details class="disclosure">
          <summary>{heading}</summary>
          {reading}
        </details>
      )}
      <details class="disclosure">
        <summary>{t("Not right? Try again")}</summary>
        <UploadForm venueId={form.venue?.id} pasted={pasted} />
      </details>
    </>
  );
}

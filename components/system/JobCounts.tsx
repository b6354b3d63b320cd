import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { JobCount } from "@/lib/system/job_counts.ts";
import { jobKindTitle } from "@/lib/system/job_kinds.ts";
import { ActionButton } from "./ActionButton.tsx";
import { Ago } from "./Ago.tsx";

const COUNTS = [
  ["waiting", msg("Waiting")],
  ["running", msg("Running")],
  ["retrying", msg("Retrying")],
  ["dead", msg("Dead")],
] as const;

export function JobCounts({ counts }: { counts: JobCount[] }): JSX.Element {
  const t = useWords();
  return (
    <section class="stack">
      <h2>{t("Jobs")}</h2>
      <ScrollTable label={t("Jobs of each kind")}>
        <thead>
          <tr>
            <th scope="col">{t("Kind of job")}</th>
            {COUNTS.map(([key, title]) => <th key={key} scope="col" class="number">{t(title)}</th>)}
            <th scope="col">{t("Oldest due")}</th>
            <th scope="col">
              <span class="visually-hidden">{t("Actions")}</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {counts.map((jobs) => (
            <tr key={jobs.kind}>
              <th scope="row" class="nowrap">{t.show(jobKindTitle(jobs.kind))}</th>
              {COUNTS.map(([key]) => <td key={key} class="number">{jobs[key]}</td>)}
              <td>{jobs.dueSince && <Ago at={jobs.dueSince} />}</td>
              <td>
                {jobs.dead > 1 && (
                  <ActionButton class="small nowrap" fields={{ intent: "retry", queue: jobs.kind }}>
                    {t("Retry all {count}", { count: jobs.dead })}
                  </ActionButton>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
    </section>
  );
}

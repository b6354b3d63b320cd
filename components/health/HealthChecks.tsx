import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Ago } from "@/components/system/Ago.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Result } from "@/lib/health/report.ts";
import { msg } from "@/lib/i18n/message.ts";
import { may, type Staff } from "@/lib/staff/staff.ts";

const STATES = {
  ok: { tone: "success", text: msg("Fine") },
  unused: { tone: "neutral", text: msg("Not used") },
  unknown: { tone: "info", text: msg("Not known") },
  failing: { tone: "danger", text: msg("Fails") },
} as const;

/** What fails comes first. */
export function HealthChecks({ results, staff }: { results: Result[]; staff: Staff }): JSX.Element {
  const rank = ({ verdict }: Result): number => verdict?.state === "failing" ? 0 : 1;
  return (
    <ul class="card divided health-checks">
      {results.toSorted((a, b) => rank(a) - rank(b)).map((result) => (
        <Row key={result.check.name} {...{ result, staff }} />
      ))}
    </ul>
  );
}

function Row({ result, staff }: { result: Result; staff: Staff }): JSX.Element {
  const t = useWords();
  const { check: { name, title, page }, verdict, checkedAt, isDue } = result;
  const { tone, text } = STATES[verdict?.state ?? "unknown"];
  const leadsOn = page && may(staff, page.role) &&
    (verdict?.state === "failing" || verdict?.state === "unused");
  return (
    <li id={name}>
      <strong>{t(title)}</strong>
      <Badge tone={tone}>{t(text)}</Badge>
      <div class="stack-small">
        {verdict && <p>{t(verdict.text)}</p>}
        {verdict?.remedy && <p>{t(verdict.remedy)}</p>}
        {leadsOn && (
          <p>
            <a href={page.href}>{t("Go to {page}", { page: page.label })}</a>
          </p>
        )}
        {checkedAt && (
          <p class="small muted">
            {t("Last made:")} <Ago at={checkedAt} />
          </p>
        )}
        {isDue && <p class="muted">{t("It begins within a minute, or once the on-sale is over.")}</p>}
        {checkedAt && !isDue && <ActionButton fields={{ intent: "audit" }}>{t("Audit again")}</ActionButton>}
      </div>
    </li>
  );
}

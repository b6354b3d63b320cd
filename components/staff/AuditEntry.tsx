import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Entry } from "@/lib/staff/audit_entry.ts";
import { describeAct, describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { describeChange } from "@/lib/staff/audit_wording/changes.ts";
import { describeField } from "@/lib/staff/audit_wording/fields.ts";

const MAX_OPEN_FIELDS = 5;
const MAX_OPEN_LENGTH = 400;

export function AuditEntry({ entry, timeZone }: { entry: Entry; timeZone: string }): JSX.Element {
  const t = useWords();
  const lines = entry.changes.map((
    change,
  ) => [t.show(describeField(change)), t.show(describeChange(change, entry))]);
  const isLong = lines.length > MAX_OPEN_FIELDS || lines.some(([, text]) => text.length > MAX_OPEN_LENGTH);
  const details = lines.length > 0 && (
    <dl class="key-values small">
      {lines.map(([field, text]) => (
        <div key={field}>
          <dt>{field}</dt>
          <dd class="keep-lines">{text}</dd>
        </div>
      ))}
    </dl>
  );
  return (
    <li class="stack-small">
      <div>
        <p>
          <strong>{t(describeAct(entry))}</strong>
        </p>
        <p class="muted small">
          <time datetime={entry.at.toISOString()}>{t.time(entry.at, timeZone, "short")}</time> ·{" "}
          {t.show(describeActor(entry.actor))}
          {entry.kind !== "event" && entry.eventTitle && ` · ${entry.eventTitle}`}
        </p>
      </div>
      {isLong
        ? (
          <details class="disclosure">
            <summary>{t("Details")}</summary>
            {details}
          </details>
        )
        : details}
    </li>
  );
}

import type { JSX } from "preact";
import type { Change, Entry } from "@/lib/staff/audit_search.ts";
import { describeAct, describeChange, describeField } from "@/lib/staff/audit_wording.ts";
import type { Clock } from "@/lib/staff/seller_clock.ts";

const MAX_OPEN_FIELDS = 5;
const MAX_OPEN_LENGTH = 400;

interface AuditEntryProps {
  entry: Entry;
  clock: Clock;
  locale: string;
}

export function AuditEntry({ entry, clock, locale }: AuditEntryProps): JSX.Element {
  const line = (
    change: Change,
  ): [string, string] => [describeField(change), describeChange(change, entry, locale)];
  const lines = entry.changes.map(line);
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
          <strong>{describeAct(entry)}</strong>
        </p>
        <p class="muted small">
          <time datetime={entry.at.toISOString()}>{clock.format(entry.at)}</time> · {entry.actor}
          {entry.kind !== "event" && entry.eventTitle && ` · ${entry.eventTitle}`}
        </p>
      </div>
      {isLong
        ? (
          <details class="disclosure">
            <summary>Details</summary>
            {details}
          </details>
        )
        : details}
    </li>
  );
}

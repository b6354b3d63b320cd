import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Result } from "@/lib/health/report.ts";
import { sentences } from "@/lib/i18n/message.ts";

export function Trouble({ results }: { results: Result[] }): JSX.Element | null {
  const t = useWords();
  if (results.length === 0) return null;
  const title = t("{count, plural, one {# health check fails} other {# health checks fail}}", {
    count: results.length,
  });
  return (
    <Notice tone="danger" title={title}>
      <ul class="divided health-trouble">
        {results.map(({ check, verdict }) => (
          <li key={check.name}>
            <a href={`/admin/health#${check.name}`}>{t(check.title)}</a>
            <p>{t(sentences(verdict?.text, verdict?.remedy))}</p>
          </li>
        ))}
      </ul>
    </Notice>
  );
}

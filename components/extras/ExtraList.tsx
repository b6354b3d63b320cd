import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Line } from "@/lib/ledger/line.ts";
import { countedName, countExtras } from "@/lib/orders/extra_lines.ts";

/** Nothing, if there are no lines. */
export function ExtraList({ lead, lines }: { lead: string; lines: Line[] }): JSX.Element | null {
  const t = useWords();
  if (lines.length === 0) return null;
  return (
    <div class="stack-small">
      <p>{lead}</p>
      <ul class="divided">
        {countExtras(lines).map((counted, index) => <li key={index}>{t(countedName(counted))}</li>)}
      </ul>
    </div>
  );
}

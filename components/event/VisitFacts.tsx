import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { LinkedText } from "@/components/ui/LinkedText.tsx";
import type { VisitFact } from "@/lib/events/visit_facts.ts";

/** Rows for a list of key values. */
export function VisitFacts({ facts }: { facts: VisitFact[] }): JSX.Element {
  const t = useWords();
  return (
    <>
      {facts.map(([label, value]) => (
        <div key={label.id}>
          <dt>{t(label)}</dt>
          <dd class="keep-lines">
            <LinkedText text={t(value)} />
          </dd>
        </div>
      ))}
    </>
  );
}

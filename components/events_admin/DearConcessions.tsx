import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { money } from "@/lib/i18n/message.ts";
import { dearConcessions } from "@/lib/pricing/dear_concessions.ts";
import type { EventFormData } from "./EventField.tsx";

const MOST_SHOWN = 5;

/** About the prices as they are saved. */
export function DearConcessions(
  { form: { event, show, hall } }: { form: EventFormData },
): JSX.Element | null {
  const t = useWords();
  const saved = event ?? show;
  const dear = saved && hall ? dearConcessions(saved, hall.categories) : [];
  if (!saved || dear.length === 0) return null;
  return (
    <Notice tone="warning" title={t("A concession costs more than the full price")}>
      <ul>
        {dear.slice(0, MOST_SHOWN).map(({ name, amount, category, fullPrice }) => (
          <li key={`${category} ${name}`}>
            {t("{name} is {amount} in {category}, where the full price is {fullPrice}.", {
              name,
              category,
              amount: money(amount, saved.currency),
              fullPrice: money(fullPrice, saved.currency),
            })}
          </li>
        ))}
      </ul>
      <p>
        <a href="#field-prices">{t("Check the prices")}</a>
      </p>
    </Notice>
  );
}

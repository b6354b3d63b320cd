import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { monthName } from "./calendar_words.ts";

/** The months of a run that is too long for one page. */
export interface Months {
  all: string[];
  current: string;
}

export function MonthChips({ months, href }: { months: Months | null; href: string }): JSX.Element | null {
  const t = useWords();
  return months && (
    <nav aria-label={t("Months")}>
      <ul class="chips">
        {months.all.map((month) => (
          <li key={month}>
            <a
              class="chip"
              href={href.replace("MONTH", month)}
              aria-current={month === months.current || undefined}
            >
              {monthName(t, month, "short")}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}

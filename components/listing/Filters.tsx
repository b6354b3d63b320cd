import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Choice, Facets } from "@/lib/search/facets.ts";
import { type Filter, FILTERS, type Search } from "@/lib/search/search_input.ts";

interface FiltersProps {
  search: Search;
  facets: Facets;
}

const WORDS: Record<Filter, { heading: Message; any: Message }> = {
  date: { heading: msg("Date"), any: msg("Any date") },
  genre: { heading: msg("Genre"), any: msg("Any genre") },
  venue: { heading: msg("Venue"), any: msg("Any venue") },
};

/** The first page of a search with some of its parts changed. */
export function searchHref(search: Search, changes: Partial<Search>): string {
  const query = new URLSearchParams(
    Object.entries({ ...search, after: "", ...changes }).filter(([, value]) => value),
  );
  return query.size > 0 ? `/?${query}` : "/";
}

export function Filters({ search, facets }: FiltersProps): JSX.Element | null {
  const t = useWords();
  if (facets.choices.length === 0) return null;
  const months = new Intl.DateTimeFormat(t.locale, { month: "short", year: "numeric", timeZone: "UTC" });
  const labelOf = ({ filter, value, label }: Choice): string => {
    if (filter !== "date") return filter === "genre" ? t.own(label) : label;
    return value === "today"
      ? t("Today")
      : value === "week"
      ? t("Next 7 days")
      : months.format(new Date(`${value}-01`));
  };
  return (
    <details class="disclosure" open={FILTERS.some((filter) => search[filter])}>
      <summary>{t("Filter by date, genre or venue")}</summary>
      <nav class="stack" aria-label={t("Filters")}>
        {FILTERS.map((filter) => {
          const choices = facets.choices.filter((choice) => choice.filter === filter);
          const chip = (value: string, content: JSX.Element | string): JSX.Element => (
            <li key={value}>
              <a
                class="chip"
                rel="nofollow"
                href={searchHref(search, { [filter]: value })}
                aria-current={search[filter].toLowerCase() === value.toLowerCase() ? "true" : undefined}
              >
                {content}
              </a>
            </li>
          );
          return (choices.length > 0 || search[filter]) && (
            <div key={filter} class="stack-small">
              <p class="eyebrow" id={`filter-${filter}`}>{t(WORDS[filter].heading)}</p>
              <ul class="chips" aria-labelledby={`filter-${filter}`}>
                {chip("", t(WORDS[filter].any))}
                {choices.map((choice) =>
                  chip(
                    choice.value,
                    <>
                      {labelOf(choice)} <span class="count">{choice.count}{facets.capped && "+"}</span>
                    </>,
                  )
                )}
              </ul>
            </div>
          );
        })}
      </nav>
    </details>
  );
}

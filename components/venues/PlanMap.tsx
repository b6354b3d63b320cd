import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { islandWords } from "@/lib/i18n/island_words.ts";
import StaffMap from "@/islands/StaffMap.tsx";
import { list, type Message, msg } from "@/lib/i18n/message.ts";
import { mapData } from "@/lib/venues/map_data.ts";
import { countPlaces, type Plan } from "@/lib/venues/plan.ts";

/** The page's own route answers `?seats=`, with `sectionAnswer`. */
export function PlanMap({ plan, url }: { plan: Plan; url: URL }): JSX.Element {
  const map = mapData(plan, Number(url.searchParams.get("section") ?? NaN));
  const words = islandWords(useWords(), "StaffMap");
  return <StaffMap words={words} mode="view" map={map} sectionUrl={`${url.pathname}?seats=`} />;
}

export function describePlan(plan: Plan): Message {
  const sections = mapData(plan).sections.filter(({ part = 1 }) => part === 1).length;
  const [seats, standing] = [plan.seats.length, countPlaces(plan) - plan.seats.length];
  const places = [
    seats > 0 && msg("{count, plural, one {# seat} other {# seats}}", { count: seats }),
    standing > 0 &&
    msg("{count, plural, one {# standing place} other {# standing places}}", { count: standing }),
  ].filter((part) => part !== false);
  return msg("{places} in {sections, plural, one {# section} other {# sections}}", {
    places: list(places),
    sections,
  });
}

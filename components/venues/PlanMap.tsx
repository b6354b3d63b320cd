import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { counted } from "@/lib/platform/counted.ts";
import SeatMap from "@/islands/SeatMap.tsx";
import { mapData } from "@/lib/venues/map_data.ts";
import { countPlaces, type Plan } from "@/lib/venues/plan.ts";

/** The page's own route answers `?seats=`, with `sectionAnswer`. */
export function PlanMap({ plan, url }: { plan: Plan; url: URL }): JSX.Element {
  const map = mapData(plan, Number(url.searchParams.get("section") ?? NaN));
  const words = islandWords(useWords(), "SeatMap");
  return <SeatMap words={words} mode="view" map={map} sectionUrl={`${url.pathname}?seats=`} />;
}

export function describePlan(plan: Plan): string {
  const sections = new Set([...plan.seats, ...plan.standing].map((place) => place.section)).size;
  const standing = countPlaces(plan) - plan.seats.length;
  const places = [
    plan.seats.length > 0 && counted(plan.seats.length, "seat"),
    standing > 0 && counted(standing, "standing place"),
  ];
  return `${places.filter(Boolean).join(" and ")} in ${counted(sections, "section")}`;
}

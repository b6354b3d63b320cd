import { byMonth } from "@/components/show/calendar_words.ts";
import type { Months } from "@/components/show/MonthChips.tsx";
import type { Start } from "@/lib/events/editing/follow_start.ts";

const MOST_ON_ONE_PAGE = 100;

/** All the dates of a run, or of a long one those of one month: the one asked for, or else that of the next date. */
export function monthPage<Dated extends Start>(
  dates: Dated[],
  wanted: string | null,
): { dates: Dated[]; months: Months | null } {
  if (dates.length <= MOST_ON_ONE_PAGE) return { dates, months: null };
  const grouped = byMonth(dates);
  const all = [...grouped.keys()];
  const current = all.find((month) => month === wanted) ??
    all.find((month) => grouped.get(month)!.at(-1)!.startsAt.getTime() > Date.now()) ?? all.at(-1)!;
  return { dates: grouped.get(current)!, months: { all, current } };
}

// Stretches of the seller's calendar. Dates are text, such as 2031-02-14.
import type { Taking } from "./takings.ts";

export interface Period {
  from: string;
  to: string;
}

export interface Split {
  step: "day" | "month" | "year";
  parts: (Period & { takings: Taking[] })[];
}

const MAX_PARTS = 62;
const DATE_LENGTHS = { day: 10, month: 7, year: 4 };

/** The month or the year that has this day, or one so many before it. */
export function around(day: string, unit: "month" | "year", back = 0): Period {
  const first = Temporal.PlainDate.from(day).with(unit === "year" ? { month: 1, day: 1 } : { day: 1 })
    .subtract({ [`${unit}s`]: back });
  return { from: first.toString(), to: first.add({ [`${unit}s`]: 1 }).subtract({ days: 1 }).toString() };
}

/** Takings in order of date, in the finest parts of which a chart can show all. Parts stay within the period. */
export function splitPeriod(period: Period, takings: Taking[]): Split {
  const lengthOf = ({ from, to }: Period): number => Temporal.PlainDate.from(from).until(to).days + 1;
  // Of a very long period, the empty years at either end would crowd out the rest.
  const { from, to } = lengthOf(period) > 731 && takings.length > 0
    ? { from: takings[0].date, to: takings.at(-1)!.date }
    : period;
  const days = lengthOf({ from, to });
  const step = days <= MAX_PARTS ? "day" : days <= MAX_PARTS * 30 ? "month" : "year";
  const keyOf = (date: string): string => date.slice(0, DATE_LENGTHS[step]);
  const grouped = Map.groupBy(takings, ({ date }) => keyOf(date));
  const parts: Split["parts"] = [];
  for (let start = from; start <= to;) {
    const end = step === "day" ? start : around(start, step).to;
    parts.push({ from: start, to: end < to ? end : to, takings: grouped.get(keyOf(start)) ?? [] });
    start = Temporal.PlainDate.from(end).add({ days: 1 }).toString();
  }
  return { step, parts };
}

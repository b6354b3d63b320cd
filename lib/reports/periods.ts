import { inZone } from "@/lib/platform/time.ts";

export const STEPS = {
  "quarter hour": { minutes: 15 },
  hour: { hours: 1 },
  day: { days: 1 },
  week: { weeks: 1 },
  month: { months: 1 },
  year: { years: 1 },
} satisfies Record<string, Temporal.DurationLike>;

export type Step = keyof typeof STEPS;

/** The first and last moments at which something happened in one time zone. */
export interface Span {
  timeZone: string;
  first: Date;
  last: Date;
}

export interface Periods {
  step: Step;
  /** On the venue's clock. */
  starts: Temporal.PlainDateTime[];
}

const MAX_PERIODS = 62;

/** The finest equal periods, as a clock and a calendar count them, of which a chart can show the whole span. */
export function periodsOver(spans: Span[]): Periods {
  const ends = spans.flatMap(({ first, last, timeZone }) => [inZone(first, timeZone), inZone(last, timeZone)])
    .map((end) => end.toPlainDateTime()).sort(Temporal.PlainDateTime.compare);
  const last = ends[ends.length - 1];
  const tries = (Object.keys(STEPS) as Step[]).map((step) => {
    const starts: Temporal.PlainDateTime[] = [];
    let start = startOf(step, ends[0]);
    while (starts.length <= MAX_PERIODS && Temporal.PlainDateTime.compare(start, last) <= 0) {
      starts.push(start);
      start = start.add(STEPS[step]);
    }
    return { step, starts };
  });
  return tries.find(({ starts }) => starts.length <= MAX_PERIODS) ?? tries[tries.length - 1];
}

/** When each period starts in a zone, ascending. One that a clock change skips has no length. */
export function boundariesIn(timeZone: string, starts: Temporal.PlainDateTime[]): string[] {
  const boundariesMs = starts.map((start) => start.toZonedDateTime(timeZone).epochMilliseconds);
  return boundariesMs.map((_, index) => new Date(Math.min(...boundariesMs.slice(index))).toISOString());
}

function startOf(step: Step, at: Temporal.PlainDateTime): Temporal.PlainDateTime {
  const day = at.withPlainTime();
  switch (step) {
    case "quarter hour":
      return at.round({ smallestUnit: "minute", roundingIncrement: 15, roundingMode: "floor" });
    case "hour":
      return day.with({ hour: at.hour });
    case "day":
      return day;
    case "week":
      return day.subtract({ days: day.dayOfWeek - 1 });
    case "month":
      return day.with({ day: 1 });
    case "year":
      return day.with({ month: 1, day: 1 });
  }
}

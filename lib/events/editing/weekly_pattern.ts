import { z } from "zod";
import { MAX_PERFORMANCES } from "@/lib/events/show.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import { readTime } from "./event_row.ts";

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
export type Weekday = typeof WEEKDAYS[number];

const MAX_A_WEEK = 350;
const MAX_EXCEPTIONS = 1000;

const NOT_A_DATE = rule("Give a date such as 2031-02-14.");
const NOT_A_TIME = rule("Give a time such as 19:30.");
const dateSchema = z.iso.date(NOT_A_DATE).refine((text) => /^[12]/.test(text), NOT_A_DATE);

export const patternSchema = z.object({
  from: dateSchema,
  to: dateSchema.describe("Included, as `from` is"),
  weekly: z.array(z.object({
    day: z.enum(WEEKDAYS),
    at: z.string(NOT_A_TIME).regex(/^([01]\d|2[0-3]):[0-5]\d$/, NOT_A_TIME).describe("On the venue's clock"),
  })).min(1, rule("Choose at least one day of the week."))
    .max(MAX_A_WEEK, rule("Give at most {most} times a week.", { most: MAX_A_WEEK })),
  except: z.array(dateSchema)
    .max(MAX_EXCEPTIONS, rule("Leave out at most {most, number} days.", { most: MAX_EXCEPTIONS }))
    .default([]).describe("Days with no performance"),
});

export type Pattern = z.output<typeof patternSchema>;

export function tooManyPerformances(field: string): Refusal {
  const text = msg("A show can have at most {most, number} performances.", { most: MAX_PERFORMANCES });
  return invalidField(field, text, "too_many_performances");
}

/** The pattern's starts that are still to come, soonest first. Each keeps its time on the clock in summer too. */
export function startsOf({ from, to, weekly, except }: Pattern, timeZone: string): Date[] {
  if (to < from) throw invalidField("to", msg("The last day cannot be before the first."));
  const today = Temporal.Now.plainDateISO(timeZone).toString();
  if (to < today) throw invalidField("to", msg("That is in the past."));
  const times = WEEKDAYS.map((
    name,
  ) => [...new Set(weekly.filter(({ day }) => day === name).map(({ at }) => at))]);
  const skipped = new Set(except);
  const starts: Date[] = [];
  // It ends soon however far off the last day is, since each week without an exception adds a start.
  for (
    let day = Temporal.PlainDate.from(from < today ? today : from);
    `${day}` <= to;
    day = day.add({ days: 1 })
  ) {
    if (skipped.has(`${day}`)) continue;
    for (const at of times[day.dayOfWeek - 1].toSorted()) {
      const start = readTime("weekly", `${day}T${at}`, timeZone);
      if (start.getTime() > Date.now()) starts.push(start);
    }
    if (starts.length > MAX_PERFORMANCES) throw tooManyPerformances("to");
  }
  if (starts.length > 0) return starts;
  throw invalidField("weekly", msg("None of these days and times is still to come between those dates."));
}

import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { issueMessage } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { inZone, toLocalText } from "@/lib/platform/time.ts";
import { type NewDates, newDatesSchema } from "./add_dates.ts";
import { WEEKDAYS } from "./weekly_pattern.ts";

/** A weekly pattern as staff type it: each time of day with the days that have it. */
export interface TypedPattern {
  from: string;
  to: string;
  times: { at: string; days: string[] }[];
  except: string[];
  label: string;
  publish: boolean;
}

/** Goes on from the show's last date, at its time. A first night's weekday is likely to be one of the run's. */
export function blankPattern({ timeZone }: Show, dates: Event[]): TypedPattern {
  const last = dates.at(-1)!;
  const [day, time] = toLocalText(last.startsAt, timeZone).split("T");
  const today = Temporal.Now.plainDateISO(timeZone).toString();
  const days = dates.length === 1 ? [WEEKDAYS[inZone(last.startsAt, timeZone).dayOfWeek - 1]] : [];
  return {
    from: day < today ? today : day,
    to: "",
    times: [{ at: time.slice(0, 5), days }],
    except: [],
    label: "",
    publish: last.status === "on_sale",
  };
}

/** Or a refusal that names each field at fault. A row of times is `at.<index>`. */
export function readTypedPattern({ times, publish, ...rest }: TypedPattern): NewDates {
  const errors: Record<string, Message> = {};
  const weekly = times.flatMap(({ at, days }, row) => days.map((day) => ({ day, at, row })));
  for (const [row, { at, days }] of times.entries()) {
    if (at && days.length === 0) errors[`at.${row}`] = msg("Tick the days for this time, or empty it.");
  }
  const { data, error } = newDatesSchema.safeParse({
    ...rest,
    weekly,
    status: publish ? "on_sale" : "draft",
  });
  for (const issue of error?.issues ?? []) {
    const [name, index] = issue.path;
    const field = name === "weekly" && index !== undefined
      ? `at.${weekly[Number(index)].row}`
      : issue.path.join(".");
    errors[field] ??= issueMessage(issue);
  }
  if (data && Object.keys(errors).length === 0) return data;
  throw new Refusal("invalid", "invalid_input", msg("Some fields need another look."), { fields: errors });
}

const USUAL_COUNT = 60;
const USUAL_AHEAD_MS = 3 * 365.25 * 86_400_000;

/** So many dates, or so far off, that a year may have been mistyped. The pages then show them first. */
export function needsALook(starts: Date[]): boolean {
  return starts.length > USUAL_COUNT || starts.some((start) => start.getTime() > Date.now() + USUAL_AHEAD_MS);
}

/** Stands for these very starts, in a form that says yes to them. */
export function markOf(starts: Date[]): string {
  return `${starts.length} ${starts[0]?.getTime()} ${starts.at(-1)?.getTime()}`;
}

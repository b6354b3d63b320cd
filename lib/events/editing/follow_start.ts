import { inZone } from "@/lib/platform/time.ts";

/** The opening of sales is announced on its own, so it is not among these. */
export const TIMES_THAT_FOLLOW = ["salesCloseAt", "checkinOpensAt", "checkinClosesAt"] as const;

export interface Start {
  startsAt: Date;
  timeZone: string;
}

/** What the venue's clock shows as long before or after the start `to` as `at` is from the start `from`. */
export function shiftOnClock(at: Date, from: Start, to: Start): Temporal.PlainDateTime {
  const shift = onClock(from.startsAt, from.timeZone).until(onClock(to.startsAt, to.timeZone));
  return onClock(at, from.timeZone).add(shift);
}

/**
 * Moves times along with a start, on the venue's clock. An hour that the clocks skip or repeat could put
 * them out of order, so if one is in such an hour, all keep their distance in real time.
 */
export function followStart(times: Date[], from: Start, to: Start): Date[] {
  const shifted = times.map((at) => shiftOnClock(at, from, to));
  const isPlain = ({ startsAt, timeZone }: Start, clocks: Temporal.PlainDateTime[]): boolean =>
    [onClock(startsAt, timeZone), ...clocks].every((clock) => happensOnce(clock, timeZone));
  return isPlain(from, times.map((at) => onClock(at, from.timeZone))) && isPlain(to, shifted)
    ? shifted.map((clock) => new Date(clock.toZonedDateTime(to.timeZone).epochMilliseconds))
    : times.map((at) => new Date(at.getTime() + to.startsAt.getTime() - from.startsAt.getTime()));
}

/** On the venue's clock. Negative is before the start. */
export function minutesFromStart(at: Date, { startsAt, timeZone }: Start): number {
  return Math.round(onClock(startsAt, timeZone).until(onClock(at, timeZone)).total("minutes"));
}

/** The reverse of `minutesFromStart`. Where the clocks skip or repeat that hour, it counts in real time. */
export function atDistance({ startsAt, timeZone }: Start, minutes: number): Date {
  const start = onClock(startsAt, timeZone);
  const clock = start.add({ minutes });
  return happensOnce(start, timeZone) && happensOnce(clock, timeZone)
    ? new Date(clock.toZonedDateTime(timeZone).epochMilliseconds)
    : new Date(startsAt.getTime() + minutes * 60_000);
}

function onClock(at: Date, timeZone: string): Temporal.PlainDateTime {
  return inZone(at, timeZone).toPlainDateTime();
}

function happensOnce(clock: Temporal.PlainDateTime, timeZone: string): boolean {
  return clock.toZonedDateTime(timeZone, { disambiguation: "earlier" })
    .equals(clock.toZonedDateTime(timeZone, { disambiguation: "later" }));
}

import type { Start } from "@/lib/events/editing/follow_start.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { toLocalText } from "@/lib/platform/time.ts";

/** Dates by their month on the venue's clock, such as "2031-02". They keep their order. */
export function byMonth<Dated extends Start>(dates: Dated[]): Map<string, Dated[]> {
  return Map.groupBy(dates, ({ startsAt, timeZone }) => toLocalText(startsAt, timeZone).slice(0, 7));
}

export function monthName(t: Translator, month: string, style: "long" | "short" = "long"): string {
  return new Date(`${month}-01`).toLocaleDateString(t.locale, {
    month: style,
    year: "numeric",
    timeZone: "UTC",
  });
}

/** From Monday. */
export function weekdayNames(t: Translator, style: "long" | "short"): string[] {
  const format = new Intl.DateTimeFormat(t.locale, { weekday: style, timeZone: "UTC" });
  return [1, 2, 3, 4, 5, 6, 7].map((day) => format.format(Date.UTC(2024, 0, day)));
}

/** With its weekday, and short enough for a list. */
export function dayAndTime(t: Translator, { startsAt, timeZone }: Start): string {
  return `${t.time(startsAt, timeZone, "date")} · ${t.time(startsAt, timeZone, "time")}`;
}

import type { Translator } from "@/lib/i18n/translator.ts";

/** The minutes in each unit in which staff give a time before the start, largest first. */
export const UNITS = { days: 1440, hours: 60, minutes: 1 };

export type Unit = keyof typeof UNITS;

/** In the largest unit that leaves a whole number. */
export function inLargestUnit(minutes: number): { count: number; unit: Unit } {
  const unit = minutes === 0
    ? "minutes"
    : (Object.keys(UNITS) as Unit[]).find((each) => minutes % UNITS[each] === 0)!;
  return { count: minutes / UNITS[unit], unit };
}

export function describeRelease(t: Translator, minutes: number | null): string {
  if (minutes === null) return t("Kept until you release it");
  if (minutes === 0) return t("Goes on sale at the start");
  const { count, unit } = inLargestUnit(minutes);
  if (unit === "days") {
    return t("Goes on sale {count, plural, one {# day} other {# days}} before the start", { count });
  }
  if (unit === "hours") {
    return t("Goes on sale {count, plural, one {# hour} other {# hours}} before the start", { count });
  }
  return t("Goes on sale {count, plural, one {# minute} other {# minutes}} before the start", { count });
}

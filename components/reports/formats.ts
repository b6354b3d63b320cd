import { formatMoney } from "@/lib/platform/money.ts";
import type { Step } from "@/lib/reports/periods.ts";

export interface Formats {
  money(amount: number): string;
  count(count: number): string;
  /** Rounded down, so that 100% means all. */
  share(part: number, whole: number): string;
  rate(percent: number): string;
  /** `start` is already on the venue's clock. */
  period(step: Step, start: string, length: "short" | "long"): string;
}

const DAY = { day: "numeric", month: "short" } as const;
const TIME = { hour: "numeric", minute: "2-digit" } as const;

const PERIOD_STYLES: Record<Step, Record<"short" | "long", Intl.DateTimeFormatOptions>> = {
  "quarter hour": { short: TIME, long: { ...DAY, year: "numeric", ...TIME } },
  hour: { short: { ...DAY, hour: "numeric" }, long: { ...DAY, year: "numeric", ...TIME } },
  day: { short: DAY, long: { weekday: "short", ...DAY, year: "numeric" } },
  week: { short: DAY, long: { ...DAY, year: "numeric" } },
  month: { short: { month: "short", year: "numeric" }, long: { month: "long", year: "numeric" } },
  year: { short: { year: "numeric" }, long: { year: "numeric" } },
};

export function formatsFor(currency: string, locale: string): Formats {
  const percent = new Intl.NumberFormat(locale, { style: "percent", maximumFractionDigits: 4 });
  return {
    money: (amount) => formatMoney(amount, currency, locale),
    count: (count) => count.toLocaleString(locale),
    share: (part, whole) => percent.format(whole > 0 ? Math.floor(100 * part / whole) / 100 : 0),
    rate: (value) => percent.format(value / 100),
    period: (step, start, length) =>
      new Date(`${start}Z`).toLocaleString(locale, { ...PERIOD_STYLES[step][length], timeZone: "UTC" }),
  };
}

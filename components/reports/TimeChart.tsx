import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Step } from "@/lib/reports/periods.ts";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { sum } from "@/lib/platform/money.ts";
import type { Timeline } from "@/lib/reports/timeline.ts";
import type { Formats } from "./formats.ts";

interface TimeChartProps {
  timeline: Timeline;
  what: "sales" | "arrivals";
  formats: Formats;
}

const TITLES: Record<TimeChartProps["what"], Record<Step, Message>> = {
  sales: {
    "quarter hour": msg("Tickets sold by quarter hour"),
    hour: msg("Tickets sold by hour"),
    day: msg("Tickets sold by day"),
    week: msg("Tickets sold by week"),
    month: msg("Tickets sold by month"),
    year: msg("Tickets sold by year"),
  },
  arrivals: {
    "quarter hour": msg("Arrivals by quarter hour"),
    hour: msg("Arrivals by hour"),
    day: msg("Arrivals by day"),
    week: msg("Arrivals by week"),
    month: msg("Arrivals by month"),
    year: msg("Arrivals by year"),
  },
};

// Heights are pixels and widths are shares, so that the labels keep their size on a phone.
const [TOP, BASE, HEIGHT] = [20, 196, 220];
const LEFT_PERCENT = 12;
/** A few periods still get bars, not slabs. */
const MIN_SLOTS = 8;
/** As many as fit a phone. */
const MAX_LABELS = 4;

export function TimeChart(
  { timeline: { step, periods }, what, formats }: TimeChartProps,
): JSX.Element {
  const t = useWords();
  const name = (start: string): string => formats.period(step, start, "long");
  const peak = periods.reduce((best, period) => period.tickets > best.tickets ? period : best);
  const ticks = ticksUpTo(peak.tickets);
  const y = (tickets: number): number => Math.round(BASE - (BASE - TOP) * tickets / ticks[ticks.length - 1]);
  const slots = Math.max(periods.length, MIN_SLOTS);
  const width = (100 - LEFT_PERCENT) / slots;
  const labelEvery = Math.ceil(slots / MAX_LABELS);
  const withRevenue = what === "sales";
  const title = t(TITLES[what][step]);
  const summary = t("{title}: {total} in all, and at most {peak}, from {start}.", {
    title,
    total: formats.count(sum(periods.map((period) => period.tickets))),
    peak: formats.count(peak.tickets),
    start: name(peak.start),
  });

  return (
    <>
      <p class="muted small">
        {t("{title} from {start}, in venue time.", { title, start: name(periods[0].start) })}
      </p>
      <svg class="chart" width="100%" height={HEIGHT} role="img" aria-label={summary}>
        {ticks.map((tick) => (
          <g key={tick}>
            <line class={tick ? "chart-grid" : "chart-axis"} x1="0" x2="100%" y1={y(tick)} y2={y(tick)} />
            <text class="chart-label" x="0" y={y(tick) - 4}>{formats.count(tick)}</text>
          </g>
        ))}
        {periods.map(({ start, tickets }, index) => {
          const at = (offset: number): string => `${(LEFT_PERCENT + (index + offset) * width).toFixed(2)}%`;
          const height = tickets > 0 ? Math.max(BASE - y(tickets), 1) : 0;
          return (
            <g key={start}>
              <rect
                class="chart-bar"
                x={at(0.1)}
                width={`${(0.8 * width).toFixed(2)}%`}
                y={BASE - height}
                height={height}
              >
                <title>{`${name(start)}: ${formats.count(tickets)}`}</title>
              </rect>
              {index % labelEvery === 0 && (
                <text class="chart-label" x={at(0.5)} y={HEIGHT - 6} text-anchor="middle">
                  {formats.period(step, start, "short")}
                </text>
              )}
            </g>
          );
        })}
      </svg>
      <details class="disclosure">
        <summary>{what === "sales" ? t("Tickets sold as a table") : t("Arrivals as a table")}</summary>
        <ScrollTable label={title}>
          <thead>
            <tr>
              <th scope="col">{t("From")}</th>
              <th scope="col" class="number">{t("Tickets")}</th>
              {withRevenue && <th scope="col" class="number">{t("Revenue")}</th>}
            </tr>
          </thead>
          <tbody>
            {periods.filter((period) => period.tickets > 0).map(({ start, tickets, amount }) => (
              <tr key={start}>
                <th scope="row">{name(start)}</th>
                <td class="number">{formats.count(tickets)}</td>
                {withRevenue && <td class="number">{formats.money(amount)}</td>}
              </tr>
            ))}
          </tbody>
        </ScrollTable>
      </details>
    </>
  );
}

/** Whole round numbers from 0 to at least `peak`, five at most. */
function ticksUpTo(peak: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(peak / 4, 1)));
  const gap = [1, 2, 5].map((factor) => factor * magnitude).find((gap) => 4 * gap >= peak) ?? 10 * magnitude;
  return Array.from({ length: Math.ceil(peak / gap) + 1 }, (_, index) => index * gap);
}

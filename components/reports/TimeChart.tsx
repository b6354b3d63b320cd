import type { JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { sum } from "@/lib/platform/money.ts";
import type { Timeline } from "@/lib/reports/timeline.ts";
import type { Formats } from "./formats.ts";

interface TimeChartProps {
  timeline: Timeline;
  /** Such as "Tickets sold". */
  what: string;
  withRevenue: boolean;
  formats: Formats;
}

// Heights are pixels and widths are shares, so that the labels keep their size on a phone.
const [TOP, BASE, HEIGHT] = [20, 196, 220];
const LEFT_PERCENT = 12;
/** A few periods still get bars, not slabs. */
const MIN_SLOTS = 8;
/** As many as fit a phone. */
const MAX_LABELS = 4;

export function TimeChart(
  { timeline: { step, periods }, what, withRevenue, formats }: TimeChartProps,
): JSX.Element {
  const name = (start: string): string => formats.period(step, start, "long");
  const peak = periods.reduce((best, period) => period.tickets > best.tickets ? period : best);
  const ticks = ticksUpTo(peak.tickets);
  const y = (tickets: number): number => Math.round(BASE - (BASE - TOP) * tickets / ticks[ticks.length - 1]);
  const slots = Math.max(periods.length, MIN_SLOTS);
  const width = (100 - LEFT_PERCENT) / slots;
  const labelEvery = Math.ceil(slots / MAX_LABELS);
  const title = `${what} by ${step}`;
  const summary = `${title}: ${formats.count(sum(periods.map((period) => period.tickets)))} in all, ` +
    `and at most ${formats.count(peak.tickets)}, from ${name(peak.start)}.`;

  return (
    <>
      <p class="muted small">{title} from {name(periods[0].start)}, in venue time.</p>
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
        <summary>{what} as a table</summary>
        <ScrollTable label={title}>
          <thead>
            <tr>
              <th scope="col">From</th>
              <th scope="col" class="number">Tickets</th>
              {withRevenue && <th scope="col" class="number">Revenue</th>}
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

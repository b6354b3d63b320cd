import type { JSX } from "preact";

export interface Bar {
  value: number;
  /** Under the axis, where there is room. */
  label: string;
  /** Its name and its value, for whoever points at it. */
  title: string;
}

interface BarChartProps {
  bars: Bar[];
  /** For those who cannot see it. */
  summary: string;
  tickLabel(value: number): string;
}

// Heights are pixels and widths are shares, so that the labels keep their size on a phone.
const [TOP, BASE, HEIGHT] = [20, 196, 220];
const LEFT_PERCENT = 12;
/** A few periods still get bars, not slabs. */
const MIN_SLOTS = 8;
/** As many as fit a phone. */
const MAX_LABELS = 4;

/** A negative value hangs below the axis. */
export function BarChart({ bars, summary, tickLabel }: BarChartProps): JSX.Element {
  const values = bars.map(({ value }) => value);
  const ticks = ticksOver(Math.min(0, ...values), Math.max(0, ...values));
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  const y = (value: number): number => Math.round(BASE - (BASE - TOP) * (value - low) / (high - low || 1));
  const slots = Math.max(bars.length, MIN_SLOTS);
  const width = (100 - LEFT_PERCENT) / slots;
  const labelEvery = Math.ceil(slots / MAX_LABELS);
  return (
    <svg class="chart" width="100%" height={HEIGHT} role="img" aria-label={summary}>
      {ticks.map((tick) => (
        <g key={tick}>
          <line class={tick ? "chart-grid" : "chart-axis"} x1="0" x2="100%" y1={y(tick)} y2={y(tick)} />
          <text class="chart-label" x="0" y={y(tick) - 4}>{tickLabel(tick)}</text>
        </g>
      ))}
      {bars.map(({ value, label, title }, index) => {
        const at = (offset: number): string => `${(LEFT_PERCENT + (index + offset) * width).toFixed(2)}%`;
        const height = value === 0 ? 0 : Math.max(Math.abs(y(0) - y(value)), 1);
        return (
          <g key={index}>
            <rect
              class={value < 0 ? "chart-bar below" : "chart-bar"}
              x={at(0.1)}
              width={`${(0.8 * width).toFixed(2)}%`}
              y={value < 0 ? y(0) : y(0) - height}
              height={height}
            >
              <title>{title}</title>
            </rect>
            {index % labelEvery === 0 && (
              <text class="chart-label" x={at(0.5)} y={HEIGHT - 6} text-anchor="middle">{label}</text>
            )}
          </g>
        );
      })}
    </svg>
  );
}

/** About five whole round numbers that take in both ends, and zero. */
function ticksOver(low: number, high: number): number[] {
  const span = high - low;
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(span / 4, 1)));
  const gap = [1, 2, 5].map((factor) => factor * magnitude).find((gap) => 4 * gap >= span) ?? 10 * magnitude;
  const first = Math.floor(low / gap);
  return Array.from({ length: Math.ceil(high / gap) - first + 1 }, (_, index) => (first + index) * gap);
}

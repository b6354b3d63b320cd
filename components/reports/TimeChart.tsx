import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Step } from "@/lib/reports/periods.ts";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { sum } from "@/lib/platform/money.ts";
import type { Timeline } from "@/lib/reports/timeline.ts";
import { BarChart } from "./BarChart.tsx";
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

export function TimeChart(
  { timeline: { step, periods }, what, formats }: TimeChartProps,
): JSX.Element {
  const t = useWords();
  const name = (start: string): string => formats.period(step, start, "long");
  const peak = periods.reduce((best, period) => period.tickets > best.tickets ? period : best);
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
      <BarChart
        bars={periods.map(({ start, tickets }) => ({
          value: tickets,
          label: formats.period(step, start, "short"),
          title: `${name(start)}: ${formats.count(tickets)}`,
        }))}
        summary={summary}
        tickLabel={formats.count}
      />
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
            {periods.filter(({ tickets, amount }) => tickets > 0 || amount !== 0).map((
              { start, tickets, amount },
            ) => (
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

import type { Tx } from "@/lib/platform/database.ts";
import { boundariesIn, periodsOver, type Span, type Step } from "./periods.ts";
import { inScope, ownFigures, type Scope } from "./scope.ts";

export interface Timeline {
  step: Step;
  /** With no gaps, from the first period that has something to the last. */
  periods: Period[];
}

export interface Period {
  /** On the venue's clock, such as 2031-02-14T19:00. */
  start: string;
  tickets: number;
  amount: number;
}

/** Tickets that are still valid, by when they were paid for or checked in. Each event counts by its own clock. */
export async function readTimeline(tx: Tx, scope: Scope, facet: "sales" | "arrivals"): Promise<Timeline> {
  const figures = tx`
    select e.time_zone, f.at, f.tickets, f.amount from events e join report_figures f on ${ownFigures(tx)}
    where f.facet = ${facet} and ${inScope(tx, scope)}`;
  const spans = await tx<Span[]>`
    select time_zone, min(at) as first, max(at) as last from (${figures}) as figures group by 1`;
  if (spans.length === 0) return { step: "day", periods: [] };

  const { step, starts } = periodsOver(spans);
  const zones = spans.map(({ timeZone }) => ({ zone: timeZone, boundaries: boundariesIn(timeZone, starts) }));
  // In an hour that the clocks repeat, a later moment can read earlier than the first period.
  const rows = await tx<{ index: number; tickets: number; amount: number }[]>`
    select greatest(width_bucket(at, boundaries) - 1, 0) as index, sum(tickets) as tickets, sum(amount) as amount
    from (${figures}) as figures
    join jsonb_to_recordset(${
    tx.json(zones)
  }) as zones (zone text, boundaries timestamptz[]) on zone = time_zone
    group by 1`;
  const periods = starts.map((start, index) => {
    const { tickets = 0, amount = 0 } = rows.find((row) => row.index === index) ?? {};
    return { start: start.toString({ smallestUnit: "minute" }), tickets, amount };
  });
  return { step, periods };
}

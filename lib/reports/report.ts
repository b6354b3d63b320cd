import type { Database, Tx } from "@/lib/platform/database.ts";
import { includedTax, spread, sum } from "@/lib/platform/money.ts";
import { type Freshness, readFreshness, refreshNow } from "./refresh.ts";
import { type Book, inScope, ownFigures, type Scope } from "./scope.ts";
import { readTimeline, type Timeline } from "./timeline.ts";

/** Of valid tickets. `revenue` is what was paid for them less what went back, and includes `fees` and `tax`. */
export interface Sold {
  tickets: number;
  checkedIn: number;
  revenue: number;
  fees: number;
  tax: number;
}

export interface CategorySold extends Sold {
  category: string;
  taxPercent: number;
}

export interface Report extends Book {
  freshness: Freshness;
  total: Sold;
  categories: CategorySold[];
  taxRates: (Sold & { taxPercent: number })[];
  /** The money by kind of entry. It adds up to the revenue plus `owed`. */
  ledger: { kind: string; amount: number }[];
  /** Should have gone back to buyers, and has not. */
  owed: number;
  sales: Timeline;
  arrivals: Timeline;
}

interface Figure extends Omit<Sold, "tax"> {
  facet: "category" | "ledger" | "owed";
  label: string;
  taxPercent: number;
}

/** As of the latest refresh, in a fixed number of queries. */
export async function getReport(db: Database, scope: Scope): Promise<Report> {
  const read = (): Promise<Report | null> =>
    db.transaction({ snapshot: true }, (tx) => readReport(tx, scope));
  // Only in an installation's first seconds has there been no refresh.
  const report = await read() ?? await refreshNow(db).then(read);
  if (!report) throw new Error("A refresh of the reports left no record.");
  return report;
}

async function readReport(tx: Tx, scope: Scope): Promise<Report | null> {
  const freshness = await readFreshness(tx);
  if (!freshness) return null;
  const figures = await tx<Figure[]>`
    select f.facet, f.label, f.tax_percent, sum(f.tickets) as tickets, sum(f.admitted) as checked_in,
      sum(f.amount) as revenue, sum(f.fees) as fees
    from events e join report_figures f on ${ownFigures(tx)}
    where f.facet in ('category', 'ledger', 'owed') and ${inScope(tx, scope)}
    group by 1, 2, 3 order by f.tax_percent desc, revenue desc, f.label`;
  const facet = (name: Figure["facet"]): Figure[] => figures.filter((figure) => figure.facet === name);
  const byRate = [...Map.groupBy(facet("category"), (figure) => figure.taxPercent).values()].map(withTax);
  return {
    testMode: scope.testMode,
    currency: scope.currency,
    freshness,
    total: addUp(byRate.flat()),
    categories: byRate.flat(),
    taxRates: byRate.map((lines) => ({ taxPercent: lines[0].taxPercent, ...addUp(lines) })),
    ledger: facet("ledger").map(({ label, revenue }) => ({ kind: label, amount: revenue })),
    owed: sum(facet("owed").map((figure) => figure.revenue)),
    sales: await readTimeline(tx, scope, "sales"),
    arrivals: await readTimeline(tx, scope, "arrivals"),
  };
}

/** A rate's tax is rounded once, then shared out, so that its categories add up to it. */
function withTax(figures: Figure[]): CategorySold[] {
  const revenues = figures.map((figure) => figure.revenue);
  const taxes = spread(includedTax(sum(revenues), figures[0].taxPercent), revenues);
  return figures.map(({ label, taxPercent, tickets, checkedIn, revenue, fees }, index) => (
    { category: label, taxPercent, tickets, checkedIn, revenue, fees, tax: taxes[index] }
  ));
}

function addUp(lines: Sold[]): Sold {
  const of = (name: keyof Sold): number => sum(lines.map((line) => line[name]));
  return {
    tickets: of("tickets"),
    checkedIn: of("checkedIn"),
    revenue: of("revenue"),
    fees: of("fees"),
    tax: of("tax"),
  };
}

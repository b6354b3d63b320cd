import { type AddOnSold, sumAddOns } from "@/lib/extras/add_on_sales.ts";
import type { Database, Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { type Freshness, readFreshness, refreshNow } from "./refresh.ts";
import { type Book, inScope, ownFigures, type Scope } from "./scope.ts";
import { readTimeline, type Timeline } from "./timeline.ts";

/** It counts valid tickets. `revenue` is what was paid less what went back, with deposits, `fees` and `tax`. */
export interface Sold {
  tickets: number;
  checkedIn: number;
  revenue: number;
  fees: number;
  tax: number;
}

/** Booking fees with a rate of their own have a row at that rate, which counts no tickets. */
export interface CategorySold extends Sold {
  category: string;
  taxPercent: number;
}

export interface Report extends Book {
  freshness: Freshness;
  total: Sold;
  categories: CategorySold[];
  taxRates: (Sold & { taxPercent: number })[];
  addOns: AddOnSold[];
  /** The money by kind of entry. It adds up to the revenue plus that of `addOns` and `owed`, less `overpaid`. */
  ledger: { kind: string; amount: number }[];
  /** Should have gone back to buyers, and has not. */
  owed: number;
  /** What buyers have had back beyond what they paid. It never lowers what others are owed. */
  overpaid: number;
  sales: Timeline;
  arrivals: Timeline;
}

interface Figure extends Sold {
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
      sum(f.amount) as revenue, sum(f.fees) as fees, sum(f.tax) as tax
    from events e join report_figures f on ${ownFigures(tx)}
    where f.facet in ('category', 'ledger', 'owed') and ${inScope(tx, scope)}
    group by 1, 2, 3 order by f.tax_percent desc, revenue desc, f.label`;
  const facet = (name: Figure["facet"]): Figure[] => figures.filter((figure) => figure.facet === name);
  const debt = (label: "owed" | "overpaid"): number =>
    facet("owed").find((figure) => figure.label === label)?.revenue ?? 0;
  const categories = facet("category").map((
    { label, taxPercent, tickets, checkedIn, revenue, fees, tax },
  ) => (
    { category: label, taxPercent, tickets, checkedIn, revenue, fees, tax }
  ));
  return {
    testMode: scope.testMode,
    currency: scope.currency,
    freshness,
    total: addUp(categories),
    categories,
    taxRates: [...Map.groupBy(categories, (line) => line.taxPercent)].map(([taxPercent, lines]) => ({
      taxPercent,
      ...addUp(lines),
    })),
    addOns: await sumAddOns(
      tx,
      tx`events e join add_on_figures f on ${ownFigures(tx)} where ${inScope(tx, scope)}`,
    ),
    ledger: facet("ledger").map(({ label, revenue }) => ({ kind: label, amount: revenue })),
    owed: debt("owed"),
    overpaid: debt("overpaid"),
    sales: await readTimeline(tx, scope, "sales"),
    arrivals: await readTimeline(tx, scope, "arrivals"),
  };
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

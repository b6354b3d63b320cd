import type { ComponentChildren, JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { sum } from "@/lib/platform/money.ts";
import type { Report, Takings } from "@/lib/reports/report.ts";
import type { Formats } from "./formats.ts";
import { TimeChart } from "./TimeChart.tsx";

interface FiguresProps {
  report: Report;
  formats: Formats;
}

const LEDGER_KINDS = new Map([
  ["payment", "Payments"],
  ["refund", "Refunds"],
  ["refund_failed", "Refunds that failed"],
  ["provider_refund", "Refunds made at the card provider"],
  ["provider_refund_failed", "Failed refunds at the card provider"],
  ["dispute", "Disputed payments"],
  ["dispute_won", "Disputes won"],
  ["exchange", "Moved by exchanges"],
]);

export function Headline(
  { report: { total }, formats, capacity }: FiguresProps & { capacity?: number },
): JSX.Element {
  const { count, money, share } = formats;
  const stats = [
    [
      "Tickets sold",
      count(total.tickets),
      capacity ? `${share(total.tickets, capacity)} of ${count(capacity)} places` : "and still valid",
    ],
    ["Revenue", money(total.revenue), "after refunds"],
    ["Tax", money(total.tax), "included in the revenue"],
    ["Checked in", count(total.checkedIn), `${share(total.checkedIn, total.tickets)} of tickets`],
  ];
  return (
    <dl class="stats">
      {stats.map(([label, value, hint]) => (
        <div key={label} class="stat">
          <dt>{label}</dt>
          <dd>{value}</dd>
          <dd class="hint">{hint}</dd>
        </div>
      ))}
    </dl>
  );
}

interface SectionProps {
  title: string;
  csv?: string;
  card?: boolean;
  children: ComponentChildren;
}

export function Section({ title, csv, card, children }: SectionProps): JSX.Element {
  return (
    <section class={card ? "card stack" : "stack"}>
      <div class="spread">
        <h2>{title}</h2>
        {csv && (
          <a class="button small" href={csv} aria-label={`Download CSV: ${title}`} download>Download CSV</a>
        )}
      </div>
      {children}
    </section>
  );
}

export function Sales({ report: { sales }, formats, csv }: FiguresProps & { csv: string }): JSX.Element {
  if (sales.periods.length === 0) {
    return (
      <Section title="Sales over time" card>
        <p class="muted">No tickets had been sold when these figures were worked out.</p>
      </Section>
    );
  }
  return (
    <Section title="Sales over time" csv={csv} card>
      <TimeChart timeline={sales} what="Tickets sold" withRevenue formats={formats} />
    </Section>
  );
}

export function Revenue({ report, formats, csv }: FiguresProps & { csv: string }): JSX.Element | null {
  const { categories, taxRates, total, ledger, owed } = report;
  if (categories.length + ledger.length === 0) return null;
  const { count, money, rate } = formats;
  const cells = ({ tickets, checkedIn, revenue, fees, tax }: Takings): string[] => [
    money(revenue),
    money(fees),
    money(tax),
    count(tickets),
    count(checkedIn),
  ];
  const balance = sum(ledger.map((line) => line.amount));
  return (
    <>
      <Section title="Revenue by category" csv={csv}>
        <Table
          label="Revenue by category"
          head={["Category", "Revenue", "Of which fees", "Of which tax", "Tickets", "Checked in"]}
          rows={categories.map((line) => [
            taxRates.length > 1 ? `${line.category} (${rate(line.taxPercent)} tax)` : line.category,
            ...cells(line),
          ])}
          foot={["Total", ...cells(total)]}
        />
      </Section>
      <div class="halves">
        <Section title="Tax">
          <Table
            label="Revenue by tax rate"
            head={["Rate", "Without tax", "Tax", "Revenue"]}
            rows={taxRates.map((
              { taxPercent, revenue, tax },
            ) => [rate(taxPercent), ...[revenue - tax, tax, revenue].map(money)])}
            foot={["Total", ...[total.revenue - total.tax, total.tax, total.revenue].map(money)]}
          />
        </Section>
        <Section title="Money in and out">
          <Table
            label="The ledger"
            head={["Ledger", "Amount"]}
            rows={[
              ...ledger.filter((line) => line.amount !== 0)
                .map(({ kind, amount }) => [LEDGER_KINDS.get(kind) ?? kind, money(amount)]),
              ...(owed === 0
                ? []
                : [[owed > 0 ? "Still owed to buyers" : "Given back in excess", money(-owed)]]),
            ]}
            foot={["Revenue", money(balance - owed)]}
          />
        </Section>
      </div>
    </>
  );
}

interface TableProps {
  label: string;
  head: string[];
  rows: string[][];
  foot: string[];
}

/** The first column names the row, and the rest are numbers. */
function Table({ label, head, rows, foot }: TableProps): JSX.Element {
  const row = ([name, ...numbers]: string[]): JSX.Element => (
    <tr key={name}>
      <th scope="row">{name}</th>
      {numbers.map((text, index) => <td key={index} class="number">{text}</td>)}
    </tr>
  );
  return (
    <ScrollTable label={label}>
      <thead>
        <tr>
          {head.map((text, index) => (
            <th key={text} scope="col" class={index > 0 ? "number" : undefined}>{text}</th>
          ))}
        </tr>
      </thead>
      <tbody>{rows.map(row)}</tbody>
      <tfoot>{row(foot)}</tfoot>
    </ScrollTable>
  );
}

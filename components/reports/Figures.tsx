import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { sum } from "@/lib/platform/money.ts";
import type { CategorySold, Report, Sold } from "@/lib/reports/report.ts";
import type { Formats } from "./formats.ts";
import { TimeChart } from "./TimeChart.tsx";

interface FiguresProps {
  report: Report;
  formats: Formats;
}

const LEDGER_KINDS = new Map([
  ["payment", msg("Payments")],
  ["refund", msg("Refunds")],
  ["refund_failed", msg("Refunds that failed")],
  ["provider_refund", msg("Refunds made at the card provider")],
  ["provider_refund_failed", msg("Failed refunds at the card provider")],
  ["dispute", msg("Disputed payments")],
  ["dispute_won", msg("Disputes won")],
  ["exchange", msg("Moved by exchanges")],
  ["moved", msg("Deposits moved between events")],
  ["offset", msg("Offset between events")],
]);

export function Headline(
  { report: { total }, formats, capacity }: FiguresProps & { capacity?: number },
): JSX.Element {
  const t = useWords();
  const { count, money, share } = formats;
  const stats = [
    [
      t("Tickets sold"),
      count(total.tickets),
      capacity
        ? t("{share} of {places} places", { share: share(total.tickets, capacity), places: count(capacity) })
        : t("and still valid"),
    ],
    [t("Revenue"), money(total.revenue), t("after refunds")],
    [t("Tax"), money(total.tax), t("included in the revenue")],
    [
      t("Checked in"),
      count(total.checkedIn),
      t("{share} of tickets", { share: share(total.checkedIn, total.tickets) }),
    ],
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
  const t = useWords();
  return (
    <section class={card ? "card stack" : "stack"}>
      <div class="spread">
        <h2>{title}</h2>
        {csv && (
          <a class="button small" href={csv} aria-label={t("Download CSV: {title}", { title })} download>
            {t("Download CSV")}
          </a>
        )}
      </div>
      {children}
    </section>
  );
}

export function Sales({ report: { sales }, formats, csv }: FiguresProps & { csv: string }): JSX.Element {
  const t = useWords();
  if (sales.periods.length === 0) {
    return (
      <Section title={t("Sales over time")} card>
        <p class="muted">{t("No tickets had been sold when these figures were worked out.")}</p>
      </Section>
    );
  }
  return (
    <Section title={t("Sales over time")} csv={csv} card>
      <TimeChart timeline={sales} what="sales" formats={formats} />
    </Section>
  );
}

export function Revenue({ report, formats, csv }: FiguresProps & { csv: string }): JSX.Element | null {
  const t = useWords();
  const { categories, taxRates, total, ledger, owed, overpaid } = report;
  if (categories.length + ledger.length === 0) return null;
  const { count, money, rate } = formats;
  const cells = ({ tickets, checkedIn, revenue, fees, tax }: Sold): string[] => [
    money(revenue),
    money(fees),
    money(tax),
    count(tickets),
    count(checkedIn),
  ];
  const name = ({ category, taxPercent, tickets, revenue, fees }: CategorySold): string => {
    if (taxRates.length === 1) return category;
    const values = { category, rate: rate(taxPercent) };
    return tickets > 0 || revenue > fees
      ? t("{category} ({rate} tax)", values)
      : t("{category}, booking fees ({rate} tax)", values);
  };
  const balance = sum(ledger.map((line) => line.amount));
  return (
    <>
      <Section title={t("Revenue by category")} csv={csv}>
        <Table
          label={t("Revenue by category")}
          head={[
            t("Category"),
            t("Revenue"),
            t("Of which fees"),
            t("Of which tax"),
            t("Tickets"),
            t("Checked in"),
          ]}
          rows={categories.map((line) => [name(line), ...cells(line)])}
          foot={[t("Total"), ...cells(total)]}
        />
      </Section>
      <div class="halves">
        <Section title={t("Tax")}>
          <Table
            label={t("Revenue by tax rate")}
            head={[t("Rate"), t("Without tax"), t("Tax"), t("Revenue")]}
            rows={taxRates.map((
              { taxPercent, revenue, tax },
            ) => [rate(taxPercent), ...[revenue - tax, tax, revenue].map(money)])}
            foot={[t("Total"), ...[total.revenue - total.tax, total.tax, total.revenue].map(money)]}
          />
        </Section>
        <Section title={t("Money in and out")}>
          <Table
            label={t("The ledger")}
            head={[t("Ledger"), t("Amount")]}
            rows={[
              ...ledger.filter((line) => line.amount !== 0)
                .map(({ kind, amount }) => [t.show(LEDGER_KINDS.get(kind) ?? kind), money(amount)]),
              ...(owed > 0 ? [[t("Still owed to buyers"), money(-owed)]] : []),
              ...(overpaid > 0 ? [[t("Given back in excess"), money(overpaid)]] : []),
            ]}
            foot={[t("Revenue"), money(balance - owed + overpaid)]}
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

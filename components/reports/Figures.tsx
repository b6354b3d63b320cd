import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { sum } from "@/lib/platform/money.ts";
import type { CategorySold, Report, Sold } from "@/lib/reports/report.ts";
import { AddOnFigures } from "./AddOnFigures.tsx";
import { FigureTable } from "./FigureTable.tsx";
import type { Formats } from "./formats.ts";
import { Stats } from "./Stats.tsx";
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
  ["moved", msg("Deposits and lost discounts moved between events")],
  ["offset", msg("Offset between events")],
]);

export function Headline(
  { report: { total }, formats, capacity }: FiguresProps & { capacity?: number },
): JSX.Element {
  const t = useWords();
  const { count, money, share } = formats;
  const stats: [string, string, string][] = [
    [
      t("Tickets sold"),
      count(total.tickets),
      capacity
        ? t("{share} of {places} places", { share: share(total.tickets, capacity), places: count(capacity) })
        : t("and still valid"),
    ],
    [t("Revenue"), money(total.revenue), t("paid for these performances, after refunds")],
    [t("Tax"), money(total.tax), t("included in the revenue")],
    [
      t("Checked in"),
      count(total.checkedIn),
      t("{share} of tickets", { share: share(total.checkedIn, total.tickets) }),
    ],
  ];
  return <Stats stats={stats} />;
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
  const { categories, taxRates, total, ledger, owed, overpaid, addOns } = report;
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
  const forAddOns = sum(addOns.map(({ revenue }) => revenue));
  const balance = sum(ledger.map((line) => line.amount));
  return (
    <>
      <Section title={t("Revenue by category")} csv={csv}>
        <FigureTable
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
          <FigureTable
            label={t("Revenue by tax rate")}
            head={[t("Rate"), t("Without tax"), t("Tax"), t("Revenue")]}
            rows={taxRates.map((
              { taxPercent, revenue, tax },
            ) => [rate(taxPercent), ...[revenue - tax, tax, revenue].map(money)])}
            foot={[t("Total"), ...[total.revenue - total.tax, total.tax, total.revenue].map(money)]}
          />
        </Section>
        <Section title={t("How the revenue adds up")}>
          <FigureTable
            label={t("The ledger")}
            head={[t("Ledger"), t("Amount")]}
            rows={[
              ...ledger.filter((line) => line.amount !== 0)
                .map(({ kind, amount }) => [t.show(LEDGER_KINDS.get(kind) ?? kind), money(amount)]),
              ...(forAddOns > 0 ? [[t("Paid for add-ons"), money(-forAddOns)]] : []),
              ...(owed > 0 ? [[t("Still owed to buyers"), money(-owed)]] : []),
              ...(overpaid > 0 ? [[t("Given back in excess"), money(overpaid)]] : []),
            ]}
            foot={[t("Revenue"), money(balance - forAddOns - owed + overpaid)]}
          />
        </Section>
      </div>
      {addOns.length > 0 && (
        <Section title={t("Add-ons")} csv={csv.replace("/revenue.csv", "/add-ons.csv")}>
          <AddOnFigures {...{ addOns, formats }} />
        </Section>
      )}
    </>
  );
}

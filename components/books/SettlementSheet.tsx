import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { AddOnFigures } from "@/components/reports/AddOnFigures.tsx";
import { Section } from "@/components/reports/Figures.tsx";
import { FigureTable } from "@/components/reports/FigureTable.tsx";
import { formatsFor } from "@/components/reports/formats.ts";
import { Stats } from "@/components/reports/Stats.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import PrintButton from "@/islands/PrintButton.tsx";
import type { Figures, Settlement } from "@/lib/books/settlement.ts";
import { sum } from "@/lib/platform/money.ts";
import { TestNotice } from "./BooksHead.tsx";

interface SettlementSheetProps {
  settlement: Settlement;
  seller: string;
  timeZone: string;
}

export function SettlementSheet({ settlement, seller, timeZone }: SettlementSheetProps): JSX.Element {
  const t = useWords();
  const { total, nights, prices, codes, taxRates } = settlement;
  const { money, count, share, rate } = formatsFor(settlement.currency, t.locale);
  const ifAny = (label: string, amount: number): string[][] => amount === 0 ? [] : [[label, money(amount)]];
  const priced = prices.map((price) => ({ ...price, amount: price.amount - price.deposits - price.kept }))
    .filter(({ tickets, amount, returned, refunded }) => tickets || amount || returned || refunded);
  const fees = total.fees - (total.deposits - sum(prices.map(({ deposits }) => deposits)));
  const unpriced = (label: string, amount: number, refunded = 0): string[][] =>
    amount === 0 && refunded === 0
      ? []
      : [[label, "", "", money(amount), "", "", refunded ? money(refunded) : ""]];
  const seats = (night: Figures & { capacity: number }): string[] => [
    money(night.amount),
    count(night.tickets),
    count(night.capacity),
    share(night.tickets, night.capacity),
    count(night.admitted),
  ];
  return (
    <div class="settlement stack">
      <div class="spread">
        <div>
          <h2>{t("Settlement")}</h2>
          <p class="muted">
            {t("{seller}, as of {time}", { seller, time: t.time(settlement.asOf, timeZone) })}
          </p>
        </div>
        <PrintButton label={t("Print")} />
      </div>
      <TestNotice book={settlement} />
      <Stats
        stats={[
          [t("Revenue"), money(total.amount), t("with fees and tax, after refunds")],
          [
            t("Tickets"),
            count(total.tickets),
            t("{share} of {places} places", {
              share: share(total.tickets, total.capacity),
              places: count(total.capacity),
            }),
          ],
          [t("Complimentary"), count(total.complimentary), t("among the tickets")],
          [
            t("Checked in"),
            count(total.admitted),
            t("{share} of capacity", { share: share(total.admitted, total.capacity) }),
          ],
        ]}
      />
      <Section title={t("Tickets by category and price")}>
        <FigureTable
          label={t("Tickets by category and price")}
          head={[
            t("Price"),
            t("Each"),
            t("Tickets"),
            t("Revenue"),
            t("Checked in"),
            t("Refunded tickets"),
            t("Refunds"),
          ]}
          rows={[
            ...priced.map((price) => [
              [
                price.category,
                price.free ? price.priceName : price.priceName || t("Standard"),
                price.free && t("Complimentary"),
                price.unpaid && t("Not yet paid in full"),
              ]
                .filter(Boolean).join(" · "),
              money(price.unitPrice),
              count(price.tickets),
              money(price.amount),
              count(price.admitted),
              count(price.returned),
              money(price.refunded),
            ]),
            ...unpriced(t("Booking fees"), fees, total.feesRefunded),
            ...unpriced(t("Deposits on unpaid bookings, with their part of the fees"), total.deposits),
            ...unpriced(t("Kept for tickets given up"), total.kept),
          ]}
          foot={[
            t("Total"),
            "",
            count(total.tickets),
            money(total.amount),
            ...[total.admitted, total.returned].map(count),
            money(total.refunded),
          ]}
        />
      </Section>
      <div class="halves">
        <Section title={t("Money")}>
          <FigureTable
            label={t("Money")}
            head={[t("What happened"), t("Amount")]}
            rows={[
              [t("Paid for tickets and fees"), money(total.sold)],
              [t("Refunds"), money(total.refunded)],
              ...ifAny(t("Disputed payments"), total.disputed),
              ...ifAny(
                total.exchanged < 0 ? t("Moved to other performances") : t("Moved from other performances"),
                total.exchanged,
              ),
              [
                <strong key="name">{t("Revenue")}</strong>,
                <strong key="amount">{money(total.amount)}</strong>,
              ],
              [t("Less booking fees, with their tax"), money(0 - total.fees)],
              [t("Less tax on tickets"), money(total.feeTax - total.tax)],
            ]}
            foot={[
              t("Tickets without fees and tax"),
              money(total.amount - total.fees - total.tax + total.feeTax),
            ]}
          />
          {total.elsewhere !== 0 && (
            <p class="small">
              {t("Of the revenue, {amount} was paid elsewhere and imported.", {
                amount: money(total.elsewhere),
              })}
            </p>
          )}
          {total.due !== 0 && (
            <p class="small">
              {t("Bookings have yet to pay a further {amount}.", { amount: money(total.due) })}
            </p>
          )}
        </Section>
        <Section title={t("Tax")}>
          <FigureTable
            label={t("Revenue by tax rate")}
            head={[t("Rate"), t("Without tax"), t("Tax"), t("Revenue")]}
            rows={taxRates.map((
              { taxPercent, amount, tax },
            ) => [rate(taxPercent), ...[amount - tax, tax, amount].map(money)])}
            foot={[t("Total"), ...[total.amount - total.tax, total.tax, total.amount].map(money)]}
          />
        </Section>
      </div>
      {settlement.addOns.length > 0 && (
        <Section title={t("Add-ons")}>
          <AddOnFigures addOns={settlement.addOns} formats={formatsFor(settlement.currency, t.locale)} />
        </Section>
      )}
      {codes.length > 0 && (
        <Section title={t("Promo codes")}>
          <FigureTable
            label={t("Promo codes")}
            head={[t("Code"), t("Revenue"), t("Tickets in these orders"), t("Discount")]}
            rows={codes.map((
              { code, amount, tickets, discount },
            ) => [code, money(amount), count(tickets), money(discount)])}
          />
        </Section>
      )}
      {nights.length > 1 && (
        <Section title={t("Dates")}>
          <FigureTable
            label={t("Dates")}
            head={[t("Date"), t("Revenue"), t("Tickets"), t("Capacity"), t("Full"), t("Checked in")]}
            rows={nights.map((night) => [
              <div key="name">
                <a class="nowrap" href={`/admin/events/${night.slug}/settlement`}>
                  {t.time(night.startsAt, night.timeZone, "short")}
                </a>{" "}
                {night.status === "cancelled" && <Badge tone="danger">{t("Cancelled")}</Badge>}
              </div>,
              ...seats(night),
            ])}
            foot={[t("Total"), ...seats(total)]}
          />
        </Section>
      )}
    </div>
  );
}

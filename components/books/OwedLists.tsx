import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Section } from "@/components/reports/Figures.tsx";
import { FigureTable } from "@/components/reports/FigureTable.tsx";
import { formatsFor } from "@/components/reports/formats.ts";
import { Stats } from "@/components/reports/Stats.tsx";
import type { Age, Owed } from "@/lib/books/owed.ts";
import { addUp, type Taxed } from "@/lib/books/takings.ts";
import { numberText } from "@/lib/documents/document.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { sum } from "@/lib/platform/money.ts";
import type { Book } from "@/lib/reports/scope.ts";
import { dayText } from "./wording.ts";

const AGE_NAMES: Record<Age, Message> = {
  not_due: msg("Not yet due"),
  days_1_30: msg("1 to 30 days overdue"),
  days_31_60: msg("31 to 60 days overdue"),
  days_61_90: msg("61 to 90 days overdue"),
  days_over_90: msg("More than 90 days overdue"),
};

/** The totals and the download have them all. */
const MAX_ROWS = 300;

export function OwedLists(
  { owed: { advance, invoices, refunds, giftCards }, book }: { owed: Owed; book: Book },
): JSX.Element {
  const t = useWords();
  const { money, count, rate } = formatsFor(book.currency, t.locale);
  const total = (items: { amount: number }[]): string => money(totalOf(items));
  const taxed = ({ amount, tax }: Taxed): string[] => [amount, tax, amount - tax].map(money);
  const taxedHead = [t("Amount"), t("Tax"), t("Without tax")];
  const rates = Map.groupBy(advance.flatMap((night) => night.taxRates), ({ taxPercent }) => taxPercent);
  const elsewhere = sum(advance.map((night) => night.elsewhere));
  const ifImported = <T,>(cell: T): T[] => elsewhere === 0 ? [] : [cell];
  const unspent: [string, string, string] = [
    t("Unspent gift cards"),
    total(giftCards),
    t("owed to their holders"),
  ];
  const order = ({ reference, name }: { reference: string; name: string }): JSX.Element => (
    <>
      <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a>
      <p class="muted small">{name}</p>
    </>
  );
  return (
    <>
      <Stats
        stats={[
          [t("Paid in advance"), total(advance), t("for performances still to come")],
          [t("Unpaid invoices"), total(invoices), t("owed to you")],
          [t("Refunds not yet made"), total(refunds), t("owed to buyers")],
          ...giftCards.length > 0 ? [unspent] : [],
        ]}
      />
      <List
        title={t("Paid in advance")}
        length={advance.length}
        none={t("Nothing had been paid for later performances.")}
      >
        <FigureTable
          label={t("Paid in advance")}
          head={[t("Event"), ...taxedHead, ...ifImported(t("Also paid elsewhere"))]}
          rows={advance.slice(0, MAX_ROWS).map((night) => [
            <div key="name">
              <a href={`/admin/events/${night.slug}/settlement`}>{night.title}</a>
              <p class="muted small nowrap">{t.time(night.startsAt, night.timeZone, "short")}</p>
            </div>,
            ...taxed(night),
            ...ifImported(money(night.elsewhere)),
          ])}
          foot={[t("Total"), ...taxed(addUp(advance)), ...ifImported(money(elsewhere))]}
        />
        {rates.size > 0 && (
          <FigureTable
            label={t("By rate of tax")}
            head={[t("Rate"), ...taxedHead]}
            rows={[...rates].sort(([a], [b]) => b - a).map((
              [percent, own],
            ) => [rate(percent), ...taxed(addUp(own))])}
          />
        )}
      </List>
      <List title={t("Unpaid invoices")} length={invoices.length} none={t("No invoice was unpaid.")}>
        <FigureTable
          label={t("Unpaid invoices by age")}
          head={[t("Age"), t("Amount"), t("Invoices")]}
          rows={Object.entries(AGE_NAMES).map(([age, name]) => {
            const own = invoices.filter((invoice) => invoice.age === age);
            return [t(name), total(own), count(own.length)];
          })}
          foot={[t("Total"), total(invoices), count(invoices.length)]}
        />
        <FigureTable
          label={t("Unpaid invoices")}
          head={[t("Order"), t("Amount"), t("Invoice"), t("Due"), t("Days overdue")]}
          rows={invoices.slice(0, MAX_ROWS).map((invoice) => [
            order(invoice),
            money(invoice.amount),
            numberText({ kind: "invoice", testMode: book.testMode, number: invoice.number }),
            dayText(t, invoice.dueOn),
            count(invoice.daysOverdue),
          ])}
        />
      </List>
      <List
        title={t("Refunds not yet made")}
        length={refunds.length}
        none={t("No buyer was waiting for money.")}
      >
        <FigureTable
          label={t("Refunds not yet made")}
          head={[t("Order"), t("Amount"), t("Owed since")]}
          rows={refunds.slice(0, MAX_ROWS).map((
            refund,
          ) => [order(refund), money(refund.amount), dayText(t, refund.since)])}
          foot={[t("Total"), total(refunds), ""]}
        />
      </List>
      {giftCards.length > 0 && (
        <List title={t("Unspent gift cards")} length={giftCards.length} none="">
          <FigureTable
            label={t("Unspent gift cards")}
            head={[t("Gift card"), t("Amount"), t("Owed since")]}
            rows={giftCards.slice(0, MAX_ROWS).map(({ id, amount, since }) => [
              <a key="name" href={`/admin/gift-cards/${id}`}>
                {t("Gift card {number}", { number: String(id) })}
              </a>,
              money(amount),
              dayText(t, since),
            ])}
            foot={[t("Total"), total(giftCards), ""]}
          />
        </List>
      )}
    </>
  );
}

function List(
  { title, length, none, children }: {
    title: string;
    length: number;
    none: string;
    children: ComponentChildren;
  },
): JSX.Element {
  const t = useWords();
  return (
    <Section title={title}>
      {length === 0 ? <p class="muted">{none}</p> : children}
      {length > MAX_ROWS && (
        <p class="muted">
          {t(
            "These are the first {shown, number} of {length, number}. The totals and the CSV file have them all.",
            {
              shown: MAX_ROWS,
              length,
            },
          )}
        </p>
      )}
    </Section>
  );
}

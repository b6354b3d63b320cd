import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { BarChart } from "@/components/reports/BarChart.tsx";
import { Section } from "@/components/reports/Figures.tsx";
import { FigureTable } from "@/components/reports/FigureTable.tsx";
import { formatsFor } from "@/components/reports/formats.ts";
import { Stats } from "@/components/reports/Stats.tsx";
import { type Period, splitPeriod } from "@/lib/books/periods.ts";
import {
  CREDIT_MOVEMENTS,
  type EntryQuery,
  GIFT_CARD_MOVEMENTS,
  MONEY_MOVEMENTS,
  movementsOf,
} from "@/lib/books/selection.ts";
import { addUp, isMoney, type Taking } from "@/lib/books/takings.ts";
import { msg } from "@/lib/i18n/message.ts";
import { currencyExponent } from "@/lib/platform/money.ts";
import { type Book, bookKey } from "@/lib/reports/scope.ts";
import { booksHref } from "./links.ts";
import { kindName, methodName, MOVEMENT_NAMES } from "./wording.ts";

interface TakingsProps {
  takings: Taking[];
  book: Book;
  period: Period & { show?: string };
}

/** Both picks a figure's takings and asks for its entries, so the two cannot differ. */
type Filter = Partial<Period & Pick<Taking, "method" | "kind" | "taxPercent">> & Pick<EntryQuery, "movement">;

const STEP_TITLES = { day: msg("By day"), month: msg("By month"), year: msg("By year") };

export function Takings({ takings, book, period }: TakingsProps): JSX.Element {
  const t = useWords();
  const formats = formatsFor(book.currency, t.locale);
  const figure = (
    filter: Filter,
    part: "amount" | "tax" | "net" = "amount",
    among = takings,
  ): JSX.Element | string => {
    const own = among.filter((taking) => matches(taking, filter));
    const { amount, tax } = addUp(own);
    const text = formats.money({ amount, tax, net: amount - tax }[part]);
    return own.length === 0
      ? text
      : <a href={booksHref("/entries", { book: bookKey(book), ...period, ...filter })}>{text}</a>;
  };
  const taxed = (filter: Filter): (JSX.Element | string)[] =>
    (["amount", "tax", "net"] as const).map((part) => figure(filter, part));
  const taxedHead = [t("Takings"), t("Tax"), t("Without tax")];
  const occurs = (movement: string): boolean => takings.some((taking) => taking.movement === movement);
  const movements = MONEY_MOVEMENTS.filter(occurs);
  const credits = CREDIT_MOVEMENTS.filter(occurs);
  const moved = (filter: Filter, among = takings): (JSX.Element | string)[] =>
    (["money", ...movements] as const).map((movement) => figure({ ...filter, movement }, "amount", among));
  const movedHead = [t("Takings"), ...movements.map((movement) => t(MOVEMENT_NAMES[movement]))];
  const giftCards = GIFT_CARD_MOVEMENTS.filter(occurs);
  // What gift cards pay has its kind and its tax, but its money came when they were bought.
  const byCard = addUp(takings.filter((taking) => matches(taking, { movement: "gift_cards" }))).amount;
  const received = giftCards.length > 0 ? figure({ movement: "money" }) : figure({});
  const lessCards = giftCards.length > 0
    ? [[t("Less what gift cards paid"), ...[-byCard, 0, -byCard].map(formats.money)]]
    : [];
  const all = addUp(takings);
  const total = giftCards.length > 0
    ? [received, figure({}, "tax"), formats.money(all.amount - byCard - all.tax)]
    : taxed({});
  const { step, parts } = splitPeriod(period, takings);
  const nameOf = ({ from }: Period, length: "short" | "long"): string =>
    formats.period(step, `${from}T00:00`, length);
  const unit = 10 ** currencyExponent(book.currency);
  const compact = new Intl.NumberFormat(t.locale, { notation: "compact", maximumSignificantDigits: 3 });

  return (
    <>
      <Stats
        stats={[
          [t("Takings"), received, t("after refunds and disputes")],
          [t("Payments"), figure({ movement: "payment" }), t("money that came in")],
          [t("Refunds"), figure({ movement: "refund" }), t("money that went back")],
          [t("Tax"), figure({}, "tax"), t("included in the takings")],
        ]}
      />
      <Section title={t("Takings over time")} card>
        <BarChart
          bars={parts.map((part) => {
            const value = addUp(part.takings.filter(isMoney)).amount;
            return {
              value,
              label: nameOf(part, "short"),
              title: `${nameOf(part, "long")}: ${formats.money(value)}`,
            };
          })}
          summary={t("Takings over time. The same figures are in the last table of this page.")}
          tickLabel={(amount) => compact.format(amount / unit)}
        />
      </Section>
      <Section title={t("By way of paying")}>
        <FigureTable
          label={t("By way of paying")}
          head={[t("Way of paying"), ...movedHead]}
          rows={distinct(takings.filter(isMoney), "method").sort()
            .map((method) => [t(methodName(method)), ...moved({ method })])}
          foot={[t("Total"), ...moved({})]}
        />
      </Section>
      <div class="halves">
        <Section title={t("By what was sold")}>
          <FigureTable
            label={t("By what was sold")}
            head={[t("Kind"), ...taxedHead]}
            rows={[
              ...distinct(takings, "kind").map((kind) => [t(kindName(kind)), ...taxed({ kind })]),
              ...lessCards,
            ]}
            foot={[t("Total"), ...total]}
          />
        </Section>
        <Section title={t("By rate of tax")}>
          <FigureTable
            label={t("By rate of tax")}
            head={[t("Rate"), ...taxedHead]}
            rows={[
              ...distinct(takings, "taxPercent").sort((a, b) => b - a)
                .map((taxPercent) => [formats.rate(taxPercent), ...taxed({ taxPercent })]),
              ...lessCards,
            ]}
            foot={[t("Total"), ...total]}
          />
        </Section>
      </div>
      {giftCards.length > 0 && (
        <Section title={t("Paid by gift card")}>
          <p class="muted">
            {t(
              "A gift card's money is received when it is bought, and its tax arises when it is spent. No money moved for these.",
            )}
          </p>
          <FigureTable
            label={t("Paid by gift card")}
            head={[t("What happened"), t("Amount"), t("Tax"), t("Without tax")]}
            rows={giftCards.map((movement) => [t(MOVEMENT_NAMES[movement]), ...taxed({ movement })])}
            foot={[t("Total"), ...taxed({ movement: "gift_cards" })]}
          />
        </Section>
      )}
      {credits.length > 0 && (
        <Section title={t("Exchange credit")}>
          <p class="muted">
            {t(
              "This money was received earlier, and now pays for other tickets. It is under no way of paying, but " +
                "it moves takings between kinds and rates of tax.",
            )}
          </p>
          <FigureTable
            label={t("Exchange credit")}
            head={[t("What happened"), t("Amount"), t("Tax"), t("Without tax")]}
            rows={credits.map((movement) => [t(MOVEMENT_NAMES[movement]), ...taxed({ movement })])}
            foot={[t("Total"), ...taxed({ movement: "credit" })]}
          />
        </Section>
      )}
      <Section title={t(STEP_TITLES[step])}>
        <FigureTable
          label={t(STEP_TITLES[step])}
          head={[t("Date"), ...movedHead, t("Tax")]}
          rows={parts.filter((part) => part.takings.length > 0).map(({ takings, ...dates }) => [
            <a key="name" class="nowrap" href={booksHref("", { book: bookKey(book), ...period, ...dates })}>
              {nameOf(dates, "long")}
            </a>,
            ...moved(dates, takings),
            figure(dates, "tax", takings),
          ])}
          foot={[t("Total"), ...moved({}), figure({}, "tax")]}
        />
      </Section>
    </>
  );
}

function matches(taking: Taking, { from, to, method, kind, taxPercent, movement }: Filter): boolean {
  return (!from || taking.date >= from) && (!to || taking.date <= to) &&
    (!method || taking.method === method) &&
    (!kind || taking.kind === kind) && (taxPercent === undefined || taking.taxPercent === taxPercent) &&
    movementsOf(movement).includes(taking.movement);
}

function distinct<Name extends keyof Taking>(takings: Taking[], name: Name): Taking[Name][] {
  return [...new Set(takings.map((taking) => taking[name]))];
}

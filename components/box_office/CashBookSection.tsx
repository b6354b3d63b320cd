import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { type CashBook, type CashCount, type Day, netCash, type Takings } from "@/lib/box_office/cash_up.ts";
import { sum } from "@/lib/platform/money.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { CountForm, type CountFormProps } from "./CountForm.tsx";
import { wayOfPaying } from "./wording.ts";

interface Props extends CountFormProps {
  day: Day;
}

type Money = (amount: number) => string;

export function CashBookSection(props: Props): JSX.Element {
  const t = useWords();
  const { book } = props;
  const money: Money = (amount) => t.money(amount, book.currency);
  const { currency } = book;
  const title = book.testMode
    ? t("Test sales in {currency}", { currency })
    : t("Live sales in {currency}", { currency });
  return (
    <section class="stack" aria-label={title}>
      <h2>{title} {book.testMode && <Badge tone="warning">{t("Not real money")}</Badge>}</h2>
      <dl class="stats">
        {[...Map.groupBy(book.takings, (line) => line.method)].map(([method, lines]) => (
          <div key={method} class="stat">
            <dt>{method === "cash" ? t("Expected cash, without the float") : t(wayOfPaying(method))}</dt>
            <dd>
              {money(sum(lines.map(({ taken, handedBack }) =>
                taken - handedBack
              )))}
            </dd>
          </div>
        ))}
      </dl>
      {book.takings.length > 0 && <TakingsTable takings={book.takings} title={title} money={money} />}
      {book.counts.length > 0 && <CountTable {...props} title={title} money={money} />}
      <CountForm {...props} />
    </section>
  );
}

function Head({ words, numbers }: { words: string[]; numbers: string[] }): JSX.Element {
  return (
    <thead>
      <tr>
        {words.map((name) => <th key={name} scope="col">{name}</th>)}
        {numbers.map((name) => <th key={name} scope="col" class="number">{name}</th>)}
      </tr>
    </thead>
  );
}

function TakingsTable(
  { takings, title, money }: { takings: Takings[]; title: string; money: Money },
): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Takings: {title}", { title })}>
      <Head
        words={[t("Staff member"), t("Way of paying")]}
        numbers={[t("Sales"), t("Taken"), t("Handed back"), t("Net")]}
      />
      <tbody>
        {takings.map(({ clerk, method, sales, taken, handedBack }) => (
          <tr key={clerk + method}>
            <th scope="row">{t.show(describeActor(clerk))}</th>
            <td>{t(wayOfPaying(method))}</td>
            <td class="number">{sales}</td>
            <td class="number">{money(taken)}</td>
            <td class="number">{money(handedBack)}</td>
            <td class="number">{money(taken - handedBack)}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}

function CountTable(
  { book, day, title, money }: Props & { title: string; money: Money },
): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Counts: {title}", { title })}>
      <Head
        words={[t("Drawer"), t("Difference"), t("Counted by")]}
        numbers={[t("Float"), t("Expected"), t("Counted")]}
      />
      <tbody>
        {book.counts.map((count) => (
          <tr key={count.id}>
            <th scope="row">{count.clerk ? t.show(describeActor(count.clerk)) : t("Everybody")}</th>
            <td>
              <Difference amount={count.counted - count.expected} money={money} />
              <p class="muted small">{count.note}</p>
              {count.timeZone === day.timeZone && isOutdated(count, book) && (
                <p class="muted small">{t("The expected cash has changed since this count.")}</p>
              )}
            </td>
            <td>
              {count.actor}
              <p class="muted small">
                {t.time(count.createdAt, count.timeZone, "short")}, {count.timeZone}
              </p>
            </td>
            <td class="number">{money(count.openingFloat)}</td>
            <td class="number">{money(count.expected)}</td>
            <td class="number">{money(count.counted)}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}

function isOutdated({ expected, openingFloat, clerk }: CashCount, { takings }: CashBook): boolean {
  return expected !== openingFloat + netCash(takings, clerk);
}

function Difference({ amount, money }: { amount: number; money: Money }): JSX.Element {
  const t = useWords();
  if (amount === 0) return <Badge tone="success">{t("Balances")}</Badge>;
  return (
    <Badge tone={amount < 0 ? "danger" : "warning"}>
      {amount < 0
        ? t("{amount} short", { amount: money(-amount) })
        : t("{amount} over", { amount: money(amount) })}
    </Badge>
  );
}

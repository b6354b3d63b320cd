import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { type CashBook, type CashCount, type Day, netCash, type Takings } from "@/lib/box_office/cash_up.ts";
import { formatMoney, sum } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { CountForm, type CountFormProps } from "./CountForm.tsx";
import { wayOfPaying } from "./wording.ts";

interface Props extends CountFormProps {
  day: Day;
  locale: string;
}

type Money = (amount: number) => string;

export function CashBookSection(props: Props): JSX.Element {
  const { book, locale } = props;
  const money: Money = (amount) => formatMoney(amount, book.currency, locale);
  const title = `${book.testMode ? "Test" : "Live"} sales in ${book.currency}`;
  return (
    <section class="stack" aria-label={title}>
      <h2>{title} {book.testMode && <Badge tone="warning">Not real money</Badge>}</h2>
      <dl class="stats">
        {[...Map.groupBy(book.takings, (line) => line.provider)].map(([provider, lines]) => (
          <div key={provider} class="stat">
            <dt>{provider === "cash" ? "Expected cash, without the float" : wayOfPaying(provider)}</dt>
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
  return (
    <ScrollTable label={`Takings: ${title}`}>
      <Head words={["Staff member", "Way of paying"]} numbers={["Sales", "Taken", "Handed back", "Net"]} />
      <tbody>
        {takings.map(({ clerk, provider, sales, taken, handedBack }) => (
          <tr key={clerk + provider}>
            <th scope="row">{clerk}</th>
            <td>{wayOfPaying(provider)}</td>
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
  { book, day, title, money, locale }: Props & { title: string; money: Money },
): JSX.Element {
  return (
    <ScrollTable label={`Counts: ${title}`}>
      <Head words={["Drawer", "Difference", "Counted by"]} numbers={["Float", "Expected", "Counted"]} />
      <tbody>
        {book.counts.map((count) => (
          <tr key={count.id}>
            <th scope="row">{count.clerk || "Everybody"}</th>
            <td>
              <Difference amount={count.counted - count.expected} money={money} />
              <p class="muted small">{count.note}</p>
              {count.timeZone === day.timeZone && isOutdated(count, book) && (
                <p class="muted small">The expected cash has changed since this count.</p>
              )}
            </td>
            <td>
              {count.actor}
              <p class="muted small">
                {formatTime(count.createdAt, count.timeZone, locale, "short")}, {count.timeZone}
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
  if (amount === 0) return <Badge tone="success">Balances</Badge>;
  return (
    <Badge tone={amount < 0 ? "danger" : "warning"}>
      {`${money(Math.abs(amount))} ${amount < 0 ? "short" : "over"}`}
    </Badge>
  );
}

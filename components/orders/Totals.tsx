import type { ComponentChildren, JSX } from "preact";
import { voidReasonName } from "@/components/box_office/wording.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { SeatRemarks } from "@/components/tickets/SeatRemarks.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { isExtra, type Line, totalsByRate } from "@/lib/ledger/line.ts";
import { countedName, countExtras } from "@/lib/orders/extra_lines.ts";
import { sum } from "@/lib/platform/money.ts";
import { listFees } from "@/lib/pricing/quote.ts";
import { type Labelled, placeName } from "@/lib/venues/place_label.ts";

interface Seat {
  place: Labelled;
  priceName: string;
  price: number;
  discount: number;
  fee: number;
  remarks?: string[];
  /** What has become of it. */
  note?: Message;
}

interface TotalsProps {
  /** A lone night's heading is left out. */
  nights: { heading: ComponentChildren; seats: Seat[]; eventId?: number }[];
  lines: Line[];
  currency: string;
  /** What has come off the total since the sale. */
  deductions?: { name: Message; amount: number }[];
  toPayBack?: number;
}

/** Each ticket at its list price, night by night, then the discount, the fees and the total with its tax by rate. */
export function Totals(
  { nights, lines, currency, deductions = [], toPayBack = 0 }: TotalsProps,
): JSX.Element {
  const t = useWords();
  const row = (label: ComponentChildren, amount: number): JSX.Element => (
    <tr>
      <th scope="row">{label}</th>
      <td>{t.money(amount, currency)}</td>
    </tr>
  );
  const label = ({ place, priceName, remarks, note }: Seat): JSX.Element => (
    <>
      {t(placeName(place))}
      {priceName && ` (${t.own(priceName)})`}
      {note && <span class="totals-note">{` ${t(note)}`}</span>}
      <SeatRemarks remarks={remarks} />
    </>
  );
  const extraRows = (own: Line[]): JSX.Element[] =>
    [...Map.groupBy(own, ({ voidReason }) => voidReason ?? null)].flatMap(([ended, alike]) =>
      countExtras(alike).map((counted) =>
        row(
          <>
            {t(countedName(counted))}
            {ended && <span class="totals-note">{` ${t(voidReasonName(ended))}`}</span>}
          </>,
          counted.amount,
        )
      )
    );
  const extras = lines.filter(isExtra);
  const ofNights = nights.length > 1 ? nights.map(({ eventId }) => eventId) : [];
  const others = extras.filter(({ eventId }) => !ofNights.includes(eventId));
  const all = nights.flatMap(({ seats }) => seats);
  const discount = sum(all.map((seat) => seat.discount));
  const fees = listFees(all);
  return (
    <table class="totals">
      {nights.map(({ heading, seats, eventId }, index) => (
        <tbody key={index}>
          {nights.length > 1 && (
            <tr class="totals-night">
              <td colspan={2}>{heading}</td>
            </tr>
          )}
          {seats.map((seat) => row(label(seat), seat.price + seat.discount))}
          {nights.length > 1 && extraRows(extras.filter((line) => line.eventId === eventId))}
        </tbody>
      ))}
      {(discount > 0 || fees.length + others.length > 0) && (
        <tbody class={nights.length > 1 ? "totals-shared" : undefined}>
          {discount > 0 && row(t("Discount"), -discount)}
          {fees.map(({ name, amount }) =>
            row(t(name), amount)
          )}
          {extraRows(others)}
        </tbody>
      )}
      <tfoot>
        {row(t("Total"), totalOf(lines))}
        {totalsByRate(lines).filter(({ tax }) => tax > 0).map(({ taxPercent, tax }) =>
          row(t("Includes {percent}% tax", { percent: t.number(taxPercent) }), tax)
        )}
        {deductions.filter(({ amount }) => amount > 0).map(({ name, amount }) =>
          row(<strong>{t(name)}</strong>, -amount)
        )}
        {toPayBack > 0 && row(<strong>{t("Still to be paid back")}</strong>, toPayBack)}
      </tfoot>
    </table>
  );
}

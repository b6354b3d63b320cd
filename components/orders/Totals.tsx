import type { ComponentChildren, JSX } from "preact";
import { formatMoney, includedTax, sum } from "@/lib/platform/money.ts";
import { listFees } from "@/lib/pricing/quote.ts";

interface TotalsProps {
  lines: { label: ComponentChildren; price: number; discount: number; fee: number }[];
  currency: string;
  taxPercent: number;
  refunded?: number;
  locale: string;
}

/** Each ticket at its list price, then the discount, the fees and the total with its tax. */
export function Totals({ lines, currency, taxPercent, refunded = 0, locale }: TotalsProps): JSX.Element {
  const row = (label: ComponentChildren, amount: number): JSX.Element => (
    <tr>
      <th scope="row">{label}</th>
      <td>{formatMoney(amount, currency, locale)}</td>
    </tr>
  );
  const discount = sum(lines.map((line) => line.discount));
  const total = sum(lines.map((line) => line.price + line.fee));
  const tax = includedTax(total, taxPercent);
  return (
    <table class="totals">
      <tbody>
        {lines.map((line) => row(line.label, line.price + line.discount))}
        {discount > 0 && row("Discount", -discount)}
        {listFees(lines).map(({ name, amount }) => row(name, amount))}
      </tbody>
      <tfoot>
        {row("Total", total)}
        {tax > 0 && row(`Includes ${taxPercent.toLocaleString(locale)}% tax`, tax)}
        {refunded > 0 && row("Refunded", -refunded)}
      </tfoot>
    </table>
  );
}

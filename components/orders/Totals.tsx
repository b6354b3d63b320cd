import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { includedTax, sum } from "@/lib/platform/money.ts";

interface TotalsProps {
  lines: { label: ComponentChildren; price: number; discount: number; fee: number }[];
  currency: string;
  taxPercent: number;
  refunded?: number;
}

/** Each ticket at its list price, then the discount, the fees and the total with its tax. */
export function Totals({ lines, currency, taxPercent, refunded = 0 }: TotalsProps): JSX.Element {
  const t = useWords();
  const row = (label: ComponentChildren, amount: number): JSX.Element => (
    <tr>
      <th scope="row">{label}</th>
      <td>{t.money(amount, currency)}</td>
    </tr>
  );
  const discount = sum(lines.map((line) => line.discount));
  const total = sum(lines.map((line) => line.price + line.fee));
  const fees = sum(lines.map((line) => line.fee));
  const tax = includedTax(total, taxPercent);
  return (
    <table class="totals">
      <tbody>
        {lines.map((line) => row(line.label, line.price + line.discount))}
        {discount > 0 && row(t("Discount"), -discount)}
        {fees > 0 && row(t("Booking fee"), fees)}
      </tbody>
      <tfoot>
        {row(t("Total"), total)}
        {tax > 0 && row(t("Includes {percent}% tax", { percent: t.number(taxPercent) }), tax)}
        {refunded > 0 && row(t("Refunded"), -refunded)}
      </tfoot>
    </table>
  );
}

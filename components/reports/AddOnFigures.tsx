import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { AddOnSold } from "@/lib/extras/add_on_sales.ts";
import { sum } from "@/lib/platform/money.ts";
import { FigureTable } from "./FigureTable.tsx";
import type { Formats } from "./formats.ts";

export function AddOnFigures({ addOns, formats }: { addOns: AddOnSold[]; formats: Formats }): JSX.Element {
  const t = useWords();
  const { count, money, rate } = formats;
  const total = (figure: "revenue" | "tax"): string => money(sum(addOns.map((each) => each[figure])));
  return (
    <>
      <p class="muted">{t("These are not in the revenue above.")}</p>
      <FigureTable
        label={t("Add-ons")}
        head={[t("Add-on"), t("Takings"), t("Of which tax"), t("Rate"), t("Count")]}
        rows={addOns.map((
          each,
        ) => [each.name, money(each.revenue), money(each.tax), rate(each.taxPercent), count(each.count)])}
        foot={[t("Total"), total("revenue"), total("tax"), "", count(sum(addOns.map((each) => each.count)))]}
      />
    </>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { SeatMapProps } from "@/islands/SeatMap.tsx";

interface BestAvailableProps {
  map: Pick<SeatMapProps, "prices" | "currency" | "max">;
  typed: Record<string, string>;
  offersWheelchairs: boolean;
  /** For a buyer it is one press away. At the counter the map leads. */
  unfolded?: boolean;
}

/** Goes in a form of its own, which `readWish` reads. If that has `data-best-seats`, the map shows the seats. */
export function BestAvailable({ map, typed, offersWheelchairs, unfolded }: BestAvailableProps): JSX.Element {
  const t = useWords();
  const { prices = [], currency = "", max = 2 } = map;
  const bands = prices.toSorted((a, b) => b.amount - a.amount).map(({ category, amount }) => ({
    value: category,
    label: `${category} · ${amount === 0 ? t("Free // costs nothing") : t.money(amount, currency)}`,
  }));
  // Staff may want a category for its own sake.
  const hasChoice = (unfolded ? new Set(prices.map(({ amount }) => amount)).size : bands.length) > 1;
  const fields = (
    <div class="best-seats">
      <Field
        name="count"
        label={t("How many")}
        type="number"
        min={1}
        max={max}
        required
        value={typed.count ?? Math.min(2, max)}
      />
      {hasChoice && (
        <Select
          name="category"
          label={t("Price")}
          value={typed.category}
          options={[{ value: "", label: t("Any price") }, ...bands]}
        />
      )}
      {offersWheelchairs && (
        <Checkbox
          name="accessible"
          label={t("One of us needs a wheelchair place")}
          checked={"accessible" in typed}
        />
      )}
      <div class="actions">
        <button type="submit" class="button primary">{t("Find best seats")}</button>
      </div>
    </div>
  );
  return !unfolded
    ? (
      <details class="disclosure" open={typed.count !== undefined}>
        <summary>{t("Find the best seats for me")}</summary>
        {fields}
      </details>
    )
    : (
      <div class="card" role="group" aria-label={t("Find the best seats for me")}>
        {fields}
      </div>
    );
}

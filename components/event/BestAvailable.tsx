import type { JSX } from "preact";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { SeatMapProps } from "@/islands/SeatMap.tsx";
import { formatMoney } from "@/lib/platform/money.ts";

interface BestAvailableProps {
  map: Pick<SeatMapProps, "prices" | "currency" | "locale" | "max">;
  typed: Record<string, string>;
  offersWheelchairs: boolean;
}

/** Goes in a form of its own, which `readSeatRequest` reads. */
export function BestAvailable({ map, typed, offersWheelchairs }: BestAvailableProps): JSX.Element {
  const { prices = [], currency = "", locale = "", max = 2 } = map;
  const bands = prices.toSorted((a, b) => b.amount - a.amount).map(({ category, amount }) => ({
    value: category,
    label: `${category} · ${amount === 0 ? "Free" : formatMoney(amount, currency, locale)}`,
  }));
  return (
    <details class="disclosure" open={typed.count !== undefined}>
      <summary>Find the best seats for me</summary>
      <div class="stack">
        <div class="field-row">
          <Field
            name="count"
            label="How many"
            type="number"
            min={1}
            max={max}
            required
            value={typed.count ?? Math.min(2, max)}
          />
          {bands.length > 1 && (
            <Select
              name="category"
              label="Price"
              value={typed.category}
              options={[{ value: "", label: "Any price" }, ...bands]}
            />
          )}
        </div>
        {offersWheelchairs && (
          <Checkbox
            name="accessible"
            label="One of us needs a wheelchair place"
            checked={"accessible" in typed}
          />
        )}
        <div class="actions">
          <button type="submit" class="button primary">Find best seats</button>
        </div>
      </div>
    </details>
  );
}

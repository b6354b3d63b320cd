import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Carriage } from "@/lib/extras/carry_add_ons.ts";
import { worthOf } from "@/lib/ledger/line.ts";
import { extrasText } from "@/lib/orders/extra_lines.ts";

/** What an exchange or a move will do to the add-ons, if anything. */
export function CarriageNote(
  { carriage: { carried, refunded }, currency }: { carriage: Carriage; currency: string },
): JSX.Element {
  const t = useWords();
  return (
    <>
      {carried.length > 0 && (
        <Notice>
          {t("These go along, at the same price: {addOns}.", { addOns: extrasText(t, carried) })}
        </Notice>
      )}
      {refunded.length > 0 && (
        <Notice tone="warning">
          {t("These cannot be had on the new date, so their {amount} is given back as well: {addOns}.", {
            amount: t.money(worthOf(refunded), currency),
            addOns: extrasText(t, refunded),
          })}
        </Notice>
      )}
    </>
  );
}

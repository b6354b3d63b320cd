import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Formats } from "@/components/reports/formats.ts";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { PaymentMovement } from "@/lib/books/movements.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { methodName, MOVEMENT_NAMES } from "./wording.ts";

interface EntryTableProps {
  movements: PaymentMovement[];
  formats: Formats;
  timeZone: string;
}

export function EntryTable({ movements, formats, timeZone }: EntryTableProps): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Entries")}>
      <thead class="folding">
        <tr>
          <th scope="col">{t("Order")}</th>
          <th scope="col" class="number">{t("Amount")}</th>
          <th scope="col" class="number">{t("Tax")}</th>
          <th scope="col">{t("What happened")}</th>
          <th scope="col">{t("Event")}</th>
          <th scope="col">{t("Staff")}</th>
        </tr>
      </thead>
      <tbody>
        {movements.map((moved) => (
          <tr key={moved.id} class="folding">
            <th scope="row">
              <a class="nowrap" href={`/admin/orders/${moved.reference}`}>{moved.reference}</a> {moved.buyer}
              <p class="muted small nowrap">{t.time(moved.createdAt, timeZone, "short")}</p>
            </th>
            <td class="number" data-label={t("Amount")}>{formats.money(moved.amount)}</td>
            <td class="number" data-label={t("Tax")}>{formats.money(moved.tax)}</td>
            <td>
              {t(MOVEMENT_NAMES[moved.movement])}
              <p class="muted small">{t(methodName(moved.method))}</p>
            </td>
            <td data-label={t("Event")}>{moved.titles.join(", ")}</td>
            <td data-label={t("Staff")}>{moved.actor && t.show(describeActor(moved.actor))}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Formats } from "@/components/reports/formats.ts";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { BookEntry } from "@/lib/books/entries.ts";
import { dayText, kindName, methodName, MOVEMENT_NAMES } from "./wording.ts";

export function EntryTable({ entries, formats }: { entries: BookEntry[]; formats: Formats }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Entries")}>
      <thead>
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
        {entries.map((entry) => (
          <tr key={entry.id}>
            <th scope="row" class="nowrap">
              <a href={`/admin/orders/${entry.reference}`}>{entry.reference}</a>
              <p class="muted small">{dayText(t, entry.date)}</p>
            </th>
            <td class="number">
              {formats.money(entry.amount)}
              <p class="muted small">{t(kindName(entry.kind))}</p>
            </td>
            <td class="number">
              {formats.money(entry.tax)}
              <p class="muted small">{formats.rate(entry.taxPercent)}</p>
            </td>
            <td class="nowrap">
              {t(MOVEMENT_NAMES[entry.movement])}
              <p class="muted small">{t(methodName(entry.method))}</p>
            </td>
            <td>
              {entry.title}
              <p class="muted small nowrap">{t.time(entry.startsAt, entry.timeZone, "short")}</p>
            </td>
            <td>{entry.actor}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}

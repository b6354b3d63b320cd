import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { WheelchairList as List } from "@/lib/door/lists/wheelchairs.ts";
import type { Event } from "@/lib/events/event.ts";
import { sum } from "@/lib/platform/money.ts";
import { ListTable, NameCell, PlacesCell } from "./ListTable.tsx";

export function WheelchairList({ event, list }: { event: Event; list: List }): JSX.Element {
  const t = useWords();
  const { items, capacity } = list;
  if (items.length === 0) {
    const sell = { href: `/admin/box-office/${event.slug}`, label: t("Sell tickets") };
    return (
      <EmptyState title={t("No wheelchair place is booked")} action={sell}>
        {capacity > 0
          ? t("Each one that is booked will be listed here, with its order's note.")
          : t("This hall's plan marks no seat as a wheelchair place.")}
      </EmptyState>
    );
  }
  const booked = sum(items.map((party) => party.places.length));
  const summary = t("Wheelchair places booked: {booked, number} of {capacity, number}.", {
    booked,
    capacity,
  });
  const columns = [t("Wheelchair place"), t("Name"), t("Companions"), t("Note"), t("Order")]
    .map((label) => <th key={label} scope="col">{label}</th>);
  return (
    <ListTable name="wheelchairs" {...{ event, summary, columns }}>
      {items.map((party) => (
        <tr key={party.places[0].placeId}>
          <PlacesCell places={party.places} />
          <NameCell party={party} contact />
          <PlacesCell places={party.companions} />
          <td class="keep-lines list-note">{party.note}</td>
          <td class="nowrap">
            <a href={`/admin/orders/${party.reference}`}>{party.reference}</a>
            {!party.issued && <p class="list-detail">{t("Must pay first")}</p>}
          </td>
        </tr>
      ))}
    </ListTable>
  );
}

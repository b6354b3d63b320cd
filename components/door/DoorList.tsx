import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { PartyList } from "@/lib/door/lists/parties.ts";
import type { Event } from "@/lib/events/event.ts";
import { DueCell, ListTable, NameCell, PlacesCell, TickBox } from "./ListTable.tsx";

export function DoorList({ event, list }: { event: Event; list: PartyList }): JSX.Element {
  const t = useWords();
  if (list.items.length === 0) {
    return (
      <EmptyState
        title={t("Nobody is coming yet")}
        action={{ href: "/admin/door", label: t("Choose another event") }}
      >
        {t("Everybody who has a ticket or a booking for this night will be listed here.")}
      </EmptyState>
    );
  }
  const { parties, tickets } = list;
  const summary = t(
    "{tickets, plural, one {# ticket} other {# tickets}} in {parties, plural, one {# party} other {# parties}}.",
    { tickets, parties },
  );
  const columns = [t("Name"), t("Tickets"), t("Seats"), t("Order"), t("Payment"), t("Arrived")]
    .map((label) => <th key={label} scope="col">{label}</th>);
  return (
    <ListTable name="door" {...{ event, summary, columns }}>
      {list.items.map((party) => (
        <tr key={party.places[0].placeId}>
          <NameCell party={party} />
          <td>{t.number(party.places.length)}</td>
          <PlacesCell places={party.places} />
          <td class="nowrap">{party.reference}</td>
          <DueCell party={party} currency={event.currency} />
          <td class="nowrap">
            {party.checkedIn < party.places.length && <TickBox />}{" "}
            {party.checkedIn > 0 && t("{count} in", { count: party.checkedIn })}
          </td>
        </tr>
      ))}
    </ListTable>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { AddOnParties } from "@/lib/door/lists/add_ons.ts";
import type { Event } from "@/lib/events/event.ts";
import { DueCell, ListTable, NameCell, PlacesCell, TickBox } from "./ListTable.tsx";

export function AddOnList({ event, list }: { event: Event; list: AddOnParties }): JSX.Element {
  const t = useWords();
  if (list.items.length === 0) {
    return (
      <EmptyState
        title={t("No add-on has been sold")}
        action={{ href: `/admin/door/${event.slug}/lists`, label: t("Door list") }}
      >
        {t("Whoever buys one for this performance will be listed here.")}
      </EmptyState>
    );
  }
  const summary = t("In all: {addOns}.", {
    addOns: list.totals.map(({ count, name }) => t("{count, number} × {name}", { count, name })).join(", "),
  });
  const columns = [t("Name"), t("Add-ons"), t("Seats"), t("Payment"), t("Order")]
    .map((label) => <th key={label} scope="col">{label}</th>);
  return (
    <ListTable name="addOns" {...{ event, summary, columns }}>
      {list.items.map((party) => (
        <tr key={party.places[0].placeId}>
          <NameCell party={{ ...party, addOns: null, accessNeeds: "" }} />
          <td class="list-places">
            {party.addOns?.map(({ count, name }) => (
              <p key={name}>
                <TickBox /> {t("{count, number} × {name}", { count, name })}
              </p>
            ))}
          </td>
          <PlacesCell places={party.places} />
          <DueCell party={party} currency={event.currency} />
          <td class="nowrap">{party.reference}</td>
        </tr>
      ))}
    </ListTable>
  );
}

import type { JSX } from "preact";
import { Action } from "@/components/box_office/Action.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { CollectionState } from "@/lib/door/lists/collections.ts";
import type { ListedParty, PartyList } from "@/lib/door/lists/parties.ts";
import type { Event } from "@/lib/events/event.ts";
import { money } from "@/lib/i18n/message.ts";
import { sum } from "@/lib/platform/money.ts";
import { DueCell, ListTable, NameCell, PlacesCell, TickBox } from "./ListTable.tsx";

export function CollectList({ event, list }: { event: Event; list: PartyList }): JSX.Element {
  const t = useWords();
  if (list.items.length === 0) {
    const sell = { href: `/admin/box-office/${event.slug}`, label: t("Sell tickets") };
    return (
      <EmptyState title={t("No tickets wait to be collected")} action={sell}>
        {t("Bookings that are paid on collection appear here, and so do callers who gave no email address.")}
      </EmptyState>
    );
  }
  const waiting = list.items.filter((party) => !party.collectedAt);
  const summary = t("{waiting, number} to collect, with {due} due. {collected, number} collected.", {
    waiting: waiting.length,
    due: money(sum(waiting.map((party) => party.due)), event.currency),
    collected: list.items.length - waiting.length,
  });
  const columns = [t("Name"), t("Tickets"), t("Seats"), t("Order"), t("Payment"), t("Collected")]
    .map((label) => <th key={label} scope="col">{label}</th>);
  return (
    <ListTable name="collect" {...{ event, summary, columns }}>
      {list.items.map((party) => (
        <tr key={party.reference} id={party.reference} class={party.collectedAt ? "muted" : undefined}>
          <NameCell party={party} contact noted />
          <td>{t.number(party.places.length)}</td>
          <PlacesCell places={party.places} />
          <td class="nowrap">
            <a href={`/admin/orders/${party.reference}`}>{party.reference}</a>
          </td>
          <DueCell party={party} currency={event.currency} />
          <td>
            {party.collectedAt ? t.time(party.collectedAt, event.timeZone, "short") : <TickBox />}
            <Actions party={party} />
          </td>
        </tr>
      ))}
    </ListTable>
  );
}

function Actions({ party: { reference, collectedAt, issued } }: { party: ListedParty }): JSX.Element {
  const t = useWords();
  const order = `/admin/orders/${reference}`;
  const button = (intent: CollectionState, label: string, look = ""): JSX.Element => (
    <Action fields={{ reference, intent }}>
      <button type="submit" class={`button small ${look}`} aria-label={`${label}: ${reference}`}>
        {label}
      </button>
    </Action>
  );
  if (collectedAt) return <div class="no-print">{button("waiting", t("Undo"))}</div>;
  return (
    <div class="actions no-print">
      {issued
        ? (
          <>
            {button("collected", t("Mark collected"), "primary")}
            <a class="button small" href={`${order}/print`}>{t("Print")}</a>
          </>
        )
        : <a class="button small" href={order}>{t("Take payment")}</a>}
    </div>
  );
}

import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { ListedParty, ListedPlace } from "@/lib/door/lists/parties.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import { type Event, labelledTitle } from "@/lib/events/event.ts";
import { type ListName, LISTS } from "./ListFrame.tsx";

/** Preact's type for this attribute is a boolean, which the server does not write as "no". */
const UNTRANSLATED: Record<string, string> = { translate: "no" };

interface ListTableProps {
  name: ListName;
  event: Event;
  summary: string;
  /** Heading cells. */
  columns: JSX.Element[];
  children: ComponentChildren;
}

/** The list's title is in the table's head, which browsers repeat on every sheet. */
export function ListTable({ name, event, summary, columns, children }: ListTableProps): JSX.Element {
  const t = useWords();
  const title = t(LISTS[name].label);
  return (
    <div class="night-list stack-small">
      <p class="muted no-print">{summary}</p>
      <ScrollTable label={title}>
        <thead>
          <tr class="sheet-title">
            <td colSpan={columns.length}>
              <strong>{title} · {labelledTitle(event)}{event.testMode && ` · ${t("TEST")}`}</strong>
              <p>{t.time(event.startsAt, event.timeZone)} · {event.venueName}</p>
              <p>{summary} {t("As of {time}.", { time: t.time(new Date(), event.timeZone, "short") })}</p>
            </td>
          </tr>
          <tr>{columns}</tr>
        </thead>
        <tbody>{children}</tbody>
      </ScrollTable>
    </div>
  );
}

/** With `contact` the telephone number too, and with `noted` the note of the order. */
export function NameCell(
  { party, contact, noted }: { party: ListedParty; contact?: boolean; noted?: boolean },
): JSX.Element {
  const t = useWords();
  const { name, organisation, surname, phone } = party;
  const written = organisation || name;
  const at = written.lastIndexOf(surname);
  const details = [organisation && name, contact && phone].filter(Boolean).join(" · ");
  return (
    <th scope="row">
      {surname
        ? (
          <span {...UNTRANSLATED}>
            {written.slice(0, at)}
            <strong>{surname}</strong>
            {written.slice(at + surname.length)}
          </span>
        )
        : <strong>{t("No name")}</strong>}
      {details && <p class="list-detail">{details}</p>}
      {party.accessNeeds && (
        <p class="list-detail keep-lines">
          <strong>{t("Access needs: {needs}", { needs: party.accessNeeds })}</strong>
        </p>
      )}
      {party.addOns?.map(({ count, name }) => (
        <p key={name} class="list-detail">{t("{count, number} × {name}", { count, name })}</p>
      ))}
      {noted && party.note && <p class="list-detail keep-lines">{party.note}</p>}
    </th>
  );
}

export function PlacesCell({ places }: { places: ListedPlace[] }): JSX.Element {
  const t = useWords();
  const concessions = [...Map.groupBy(places.filter((place) => place.priceName), (place) => place.priceName)]
    .map(([name, { length }]) => `${t.number(length)} × ${name}`).join(", ");
  return (
    <td class="list-places">
      {seatRanges(places).join("; ")}
      {concessions && <p class="list-detail">{concessions}</p>}
    </td>
  );
}

export function DueCell({ party, currency }: { party: ListedParty; currency: string }): JSX.Element {
  const t = useWords();
  if (party.due === 0) return <td>{t("Paid")}</td>;
  return (
    <td>
      <strong class="nowrap">{t("{amount} due", { amount: t.money(party.due, currency) })}</strong>
      <p class="list-detail">{party.issued ? t("May come in") : t("Must pay first")}</p>
    </td>
  );
}

/** To tick with a pen. */
export function TickBox(): JSX.Element {
  return <span class="tick-box" aria-hidden="true" />;
}

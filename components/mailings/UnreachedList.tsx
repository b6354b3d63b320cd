import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Unreached } from "@/lib/mailings/unreached.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import PrintButton from "@/islands/PrintButton.tsx";

const MOST_SEATS_NAMED = 4;

interface UnreachedListProps {
  people: Unreached[];
  events: Event[];
}

/** The holders to ring, with room on paper to tick each off. */
export function UnreachedList({ people, events }: UnreachedListProps): JSX.Element {
  const t = useWords();
  const known = people.filter(({ name, phone }) => name || phone);
  const nameless = people.filter(({ name, phone }) => !name && !phone);
  return (
    <section class="stack" id="unreached" aria-labelledby="unreached-title">
      <div class="spread">
        <h2 id="unreached-title">{t("Not reached by mail")}</h2>
        {people.length > 0 && <PrintButton label={t("Print the list")} />}
      </div>
      <p class="muted">
        {people.length > 0
          ? t(
            "These ticket holders have no email address, or mail to it failed. Please tell them some other way.",
          )
          : t("Every ticket holder has an email address.")}
      </p>
      {known.length > 0 && (
        <ScrollTable label={t("Not reached by mail")}>
          <thead>
            <tr>
              <th scope="col">{t("Name")}</th>
              <th scope="col">{t("Phone")}</th>
              <th scope="col">{t("Seats")}</th>
              <th scope="col">{t("Order")}</th>
              <th scope="col" class="print-only">{t("Told")}</th>
            </tr>
          </thead>
          <tbody>
            {known.map((person, index) => <Person key={index} person={person} events={events} />)}
          </tbody>
        </ScrollTable>
      )}
      {nameless.length > 0 && (
        <p class="small">
          {t(
            "{count, plural, one {# order has} other {# orders have}} neither a name nor a phone number: {references}",
            {
              count: nameless.length,
              references: nameless.map(({ reference }) => reference).join(", "),
            },
          )}
        </p>
      )}
    </section>
  );
}

function Person({ person, events }: { person: Unreached; events: Event[] }): JSX.Element {
  const t = useWords();
  const { name, phone, reference, reason, places } = person;
  const placesOf = Map.groupBy(places, ({ eventId }) => eventId);
  return (
    <tr>
      <th scope="row">
        {name || t("No name")} {reason === "failed" && <Badge tone="danger">{t("Mail failed")}</Badge>}
      </th>
      <td class="nowrap">
        {phone
          ? <a href={`tel:${phone.replace(/[^\d+]/g, "")}`}>{phone}</a>
          : <span class="muted">{t("No number")}</span>}
      </td>
      <td>
        {events.filter(({ id }) => placesOf.has(id)).map(({ id, startsAt, timeZone }) => {
          const own = placesOf.get(id)!;
          return (
            <div key={id}>
              {events.length > 1 && (
                <div class="small muted nowrap">{t.time(startsAt, timeZone, "short")}</div>
              )}
              {own.length > MOST_SEATS_NAMED || own.some(({ number }) => !number)
                ? t("{count, plural, one {# ticket} other {# tickets}}", { count: own.length })
                : own.map(shortPlaceLabel).join(", ")}
            </div>
          );
        })}
      </td>
      <td class="nowrap">
        <a href={`/admin/orders/${reference}`}>{reference}</a>
      </td>
      <td class="print-only" aria-hidden="true">☐</td>
    </tr>
  );
}

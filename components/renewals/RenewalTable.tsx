import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import { type Renewal, RENEWAL_STATUSES } from "@/lib/renewals/renewal.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { REASON_NAMES, STATUS_NAMES } from "./wording.ts";

export function RenewalTable(
  { page, url, nights }: { page: Paged<Renewal>; url: URL; nights: Event[] },
): JSX.Element {
  const t = useWords();
  const options = [
    { value: "", label: t("Everybody") },
    { value: "seats_unplaced", label: t("With seats that cannot be offered") },
    { value: "no_address", label: t("With no email address") },
    ...RENEWAL_STATUSES.map((value) => ({ value, label: t(STATUS_NAMES[value][0]) })),
  ];
  return (
    <section class="stack" id="subscribers">
      <form method="get" action={`${url.pathname}#subscribers`} class="inline-form" role="search">
        <Field
          name="q"
          type="search"
          label={t("Name, email, phone or order")}
          value={url.searchParams.get("q") ?? ""}
        />
        <Select name="show" label={t("Subscribers")} options={options} value={url.searchParams.get("show")} />
        <button type="submit" class="button">{t("Search")}</button>
      </form>
      {page.items.length === 0
        ? <EmptyState title={t("No subscriber matches")} />
        : (
          <ScrollTable label={t("Subscribers")}>
            <thead>
              <tr>
                <th scope="col">{t("Subscriber")}</th>
                <th scope="col">{t("Seats")}</th>
                <th scope="col">{t("Status")}</th>
              </tr>
            </thead>
            <tbody>
              {page.items.map((renewal) => (
                <tr key={renewal.id}>
                  <th scope="row">
                    <a href={`/admin/renewals/${renewal.id}`}>{renewal.name || renewal.reference}</a>
                    <p class="muted small">{renewal.email || renewal.phone || t("No email address")}</p>
                  </th>
                  <td>
                    <RenewalSeats {...{ renewal, nights }} />
                  </td>
                  <td>
                    <RenewalBadge renewal={renewal} />
                  </td>
                </tr>
              ))}
            </tbody>
          </ScrollTable>
        )}
      <Pager url={url} next={page.next} />
    </section>
  );
}

export function RenewalBadge({ renewal }: { renewal: Renewal }): JSX.Element {
  const t = useWords();
  const [name, tone] = STATUS_NAMES[renewal.status];
  return <Badge tone={tone}>{t(name)}</Badge>;
}

/** For staff: last season's seats, and why any cannot be offered. */
export function RenewalSeats({ renewal, nights }: { renewal: Renewal; nights: Event[] }): JSX.Element {
  const t = useWords();
  return (
    <div>
      {renewal.seats.map((seat) => {
        const night = nights.find(({ id }) => id === seat.nightId);
        return (
          <div key={seat.placeId}>
            <span class="nowrap">{t(placeName(seat))}</span>
            {seat.priceName && ` (${seat.priceName})`}
            {seat.reason && (
              <p class="error small">{t(REASON_NAMES[seat.reason])}{night && ` · ${t(nightName(night))}`}</p>
            )}
          </div>
        );
      })}
    </div>
  );
}

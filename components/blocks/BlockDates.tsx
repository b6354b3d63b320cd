import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { dayAndTime } from "@/components/show/calendar_words.ts";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { list } from "@/lib/i18n/message.ts";
import type { BlockOnDate, BlockReport } from "@/lib/inventory/block_report.ts";
import { namesOf } from "@/lib/inventory/named_blocks.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { ReleaseButtons } from "./ReleaseButtons.tsx";

const MAX_PLACES_NAMED = 8;

/** How one block stands on each of its dates. */
export function BlockDates({ block, dates }: BlockReport): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Dates")}>
      <thead>
        <tr>
          <th scope="col">{t("Date")}</th>
          <th scope="col">{t("State")}</th>
        </tr>
      </thead>
      <tbody>
        {dates.map((date) => {
          const { id, slug, label, startsAt, timeZone } = date.event;
          const when = dayAndTime(t, { startsAt, timeZone });
          return (
            <tr key={id}>
              <th scope="row">
                <a href={`/admin/events/${slug}/seats`}>{when}</a> {label && <Badge>{label}</Badge>}
              </th>
              <td>
                <div class="spread">
                  <div>
                    <DateState date={date} />
                  </div>
                  <ReleaseButtons blockId={block.id} dates={[date]} single subject={when} />
                </div>
              </td>
            </tr>
          );
        })}
      </tbody>
    </ScrollTable>
  );
}

export function DateState({ date }: { date: BlockOnDate }): JSX.Element {
  const t = useWords();
  const { event, hall, releasedBy, releasesAt, keptIds, takenIds, missing } = date;
  if (releasedBy) {
    return <Badge>{releasedBy === "hand" ? t("Released by hand") : t("Released on time")}</Badge>;
  }
  const taken = namesOf(hall, takenIds.filter((id) => hall.has(id))).map((name) =>
    name.number
      ? shortPlaceLabel(name)
      : t("{count} in {section}", { count: name.count, section: name.section })
  );
  const more = taken.length - MAX_PLACES_NAMED;
  const places = list([...taken.slice(0, MAX_PLACES_NAMED), ...more > 0 ? [t("{more} more", { more })] : []]);
  return (
    <>
      <p>
        <Badge tone={taken.length + missing > 0 ? "warning" : "info"}>
          {t("{count} blocked", { count: keptIds.length })}
        </Badge>{" "}
        {releasesAt && (
          <span class="hint">{t("Until {when}", { when: t.time(releasesAt, event.timeZone, "short") })}</span>
        )}
      </p>
      {taken.length > 0 && <p class="hint">{t("Sold or held: {places}", { places })}</p>}
      {missing > 0 && (
        <p class="hint">
          {t(
            "{missing, plural, one {# place is} other {# places are}} not in this date's plan, in another block, or released singly.",
            { missing },
          )}
        </p>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Conflict } from "@/lib/door/conflicts.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";

interface ConflictsProps {
  conflicts: Paged<Conflict>;
  timeZone: string;
  url: URL;
}

export function Conflicts(
  { conflicts: { items, next }, timeZone, url }: ConflictsProps,
): JSX.Element | null {
  const t = useWords();
  if (items.length === 0) return null;
  return (
    <section id="conflicts" class="stack">
      <h2>{t("Conflicts at the door")}</h2>
      <p class="muted">
        {t("A door let these guests in while it was offline. With a network it would have refused them.")}
      </p>
      <ScrollTable label={t("Conflicts at the door")}>
        <thead>
          <tr>
            {[t("Let in"), t("Ticket"), t("What was wrong"), t("Scanned by")].map((text) => (
              <th key={text} scope="col">{text}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map(({ number, scannedAt, reviewed, reference, place, message, actor }) => (
            <tr key={number}>
              <th scope="row">
                <span class="nowrap">{t.time(scannedAt, timeZone, "short")}</span>{" "}
                {!reviewed && <Badge tone="danger">{t("New")}</Badge>}
              </th>
              <td>
                {place
                  ? (
                    <>
                      <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a>{" "}
                      {shortPlaceLabel(place)}
                    </>
                  )
                  : t("Unknown")}
              </td>
              <td>{t(message)}</td>
              <td>{t.show(describeActor(actor))}</td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
      <Pager url={url} next={next} label={t("Earlier conflicts")} />
      {items.some((conflict) => !conflict.reviewed) && (
        <form method="post">
          <button type="submit" class="button" name="reviewed" value={items[0].number}>
            {t("Mark as seen")}
          </button>
        </form>
      )}
    </section>
  );
}

import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Conflict } from "@/lib/door/conflicts.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";

interface ConflictsProps {
  conflicts: Paged<Conflict>;
  timeZone: string;
  locale: string;
  url: URL;
}

export function Conflicts(
  { conflicts: { items, next }, timeZone, locale, url }: ConflictsProps,
): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <section id="conflicts" class="stack">
      <h2>Conflicts at the door</h2>
      <p class="muted">
        A door let these guests in while it was offline. With a network it would have refused them.
      </p>
      <ScrollTable label="Conflicts at the door">
        <thead>
          <tr>
            {["Let in", "Ticket", "What was wrong", "Scanned by"].map((text) => (
              <th key={text} scope="col">{text}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map(({ number, scannedAt, reviewed, reference, place, message, actor }) => (
            <tr key={number}>
              <th scope="row">
                <span class="nowrap">{formatTime(scannedAt, timeZone, locale, "short")}</span>{" "}
                {!reviewed && <Badge tone="danger">New</Badge>}
              </th>
              <td>
                {place
                  ? (
                    <>
                      <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a>{" "}
                      {shortPlaceLabel(place)}
                    </>
                  )
                  : "Unknown"}
              </td>
              <td>{message}</td>
              <td>{actor}</td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
      <Pager url={url} next={next} label="Earlier conflicts" />
      {items.some((conflict) => !conflict.reviewed) && (
        <form method="post">
          <button type="submit" class="button" name="reviewed" value={items[0].number}>Mark as seen</button>
        </form>
      )}
    </section>
  );
}

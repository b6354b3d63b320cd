import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Dashboard } from "@/lib/reports/dashboard.ts";

export function Attention(
  { flagged, doorTrouble }: Pick<Dashboard, "flagged" | "doorTrouble">,
): JSX.Element | null {
  if (flagged.length + doorTrouble.length === 0) return null;
  const unlisted = (flagged[0]?.total ?? 0) - flagged.length;
  return (
    <section class="stack">
      <h2>Needs attention</h2>
      <Notice tone="warning">
        <ul class="divided">
          {flagged.map(({ reference, title, flag }) => (
            <li key={reference}>
              <a href={`/admin/orders/${reference}`}>Order {reference}</a>, {title}: {flag}
            </li>
          ))}
          {unlisted > 0 && (
            <li>
              <a href="/admin/orders?status=flagged">{unlisted} more flagged</a>
            </li>
          )}
          {doorTrouble.map(({ slug, title, conflicts }) => (
            <li key={slug}>
              <a href={`/admin/events/${slug}/report#conflicts`}>{title}</a>: an offline door let in{" "}
              {conflicts === 1 ? "1 guest" : `${conflicts} guests`} whom it should have refused.
            </li>
          ))}
        </ul>
      </Notice>
    </section>
  );
}

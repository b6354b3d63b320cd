import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { FLAGS } from "@/lib/orders/flags.ts";
import type { Dashboard } from "@/lib/reports/dashboard.ts";

const LINK_NOT_SENT = msg(
  "The link that confirms this reservation was not sent, as there is no mail server. " +
    "A manager can follow it from System, under Mail; otherwise the seats soon go back on sale.",
);

export function Attention(
  { flagged, overdueBookings, doorTrouble }: Pick<Dashboard, "flagged" | "overdueBookings" | "doorTrouble">,
): JSX.Element | null {
  const t = useWords();
  if (flagged.length + overdueBookings + doorTrouble.length === 0) return null;
  const unlisted = (flagged[0]?.total ?? 0) - flagged.length;
  return (
    <section class="stack">
      <h2>{t("Needs attention")}</h2>
      <Notice tone="warning">
        <ul class="divided">
          {overdueBookings > 0 && (
            <li>
              <a href="/admin/bookings?overdue=true">
                {t("{count, plural, one {# booking is} other {# bookings are}} overdue", {
                  count: overdueBookings,
                })}
              </a>
            </li>
          )}
          {flagged.map(({ reference, title, flag }) => (
            <li key={reference}>
              <Rich
                text={msg("<link>Order {reference}</link>, {title}: {problem}", {
                  reference,
                  title,
                  problem: flag ? FLAGS[flag] : LINK_NOT_SENT,
                })}
                tags={{ link: (text) => <a href={`/admin/orders/${reference}`}>{text}</a> }}
              />
            </li>
          ))}
          {unlisted > 0 && (
            <li>
              <a href="/admin/orders?status=flagged">{t("{count} more flagged", { count: unlisted })}</a>
            </li>
          )}
          {doorTrouble.map(({ slug, title, conflicts }) => (
            <li key={slug}>
              <Rich
                text={msg(
                  "<link>{title}</link>: an offline door let in " +
                    "{conflicts, plural, one {# guest} other {# guests}} whom it should have refused.",
                  { title, conflicts },
                )}
                tags={{ link: (text) => <a href={`/admin/events/${slug}/report#conflicts`}>{text}</a> }}
              />
            </li>
          ))}
        </ul>
      </Notice>
    </section>
  );
}

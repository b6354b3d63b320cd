import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";

export interface SaleSoFarProps {
  nights: { event: Event; current?: Hold }[];
  paymentHref: string;
}

/** What a sale already has, while the clerk chooses more for it. */
export function SaleSoFar({ nights, paymentHref }: SaleSoFarProps): JSX.Element {
  const t = useWords();
  return (
    <Notice title={t("Already in this sale")}>
      <div class="spread">
        <ul class="plain-list">
          {nights.map(({ event, current }) => (
            <li key={event.id}>
              {current
                ? t("{night}: {count, plural, one {# ticket} other {# tickets}}", {
                  night: nightName(event),
                  count: current.placeIds.length,
                })
                : t("{night}: the hold has ended", { night: nightName(event) })}
            </li>
          ))}
        </ul>
        <a class="button" href={paymentHref}>{t("Back to the payment")}</a>
      </div>
    </Notice>
  );
}

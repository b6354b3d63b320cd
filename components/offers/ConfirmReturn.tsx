import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Night } from "@/lib/changes/rules.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { placeName } from "@/lib/venues/place_label.ts";

/** Goes in the form of a return whose refund is not simply what the tickets cost. */
export function ConfirmReturn(
  { night: { order }, chosen, refusal }: { night: Night; chosen: string[]; refusal: Refusal },
): JSX.Element {
  const t = useWords();
  const amount = t.money(Number(refusal.details.amount), order.currency);
  return (
    <>
      <input type="hidden" name="discountLost" value={Number(refusal.details.discountLost)} />
      <ul class="divided">
        {order.tickets.filter(({ id }) => chosen.includes(id)).map((ticket) => (
          <li key={ticket.id}>
            <input type="hidden" name="ticket" value={ticket.id} />
            {`${t(placeName(ticket))} · ${t.money(ticket.worth, order.currency)}`}
          </li>
        ))}
      </ul>
      <Notice tone="warning">{t(refusal.text)}</Notice>
      <div class="actions">
        <button type="submit" class="button primary">{t("Return them for {amount}", { amount })}</button>
        <a class="button quiet" href={`/orders/${order.id}`}>{t("Keep them")}</a>
      </div>
    </>
  );
}

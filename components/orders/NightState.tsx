import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Night } from "@/lib/changes/rules.ts";
import { list } from "@/lib/i18n/message.ts";
import { keptOf } from "@/lib/ledger/deposits.ts";
import { buyersTickets, hasMoved, type OrderTicket } from "@/lib/orders/order.ts";

/** A cancelled event's tickets are voided order by order, and admit nobody meanwhile. */
export function ticketsToShow({ event, order }: Night): OrderTicket[] {
  return event.status === "cancelled" ? [] : buyersTickets(order).filter(({ status }) => status === "valid");
}

/** At the top of an order for several nights, where it cannot be missed. */
export function CancelledNights(
  { nights, othersValid }: { nights: Night[]; othersValid: boolean },
): JSX.Element | null {
  const t = useWords();
  const names = nights.filter(({ event }) => event.status === "cancelled").map(({ event }) =>
    nightName(event)
  );
  if (names.length === 0) return null;
  return (
    <Notice
      tone="danger"
      title={t("{count, plural, one {{nights} has been cancelled} other {{nights} have been cancelled}}", {
        count: names.length,
        nights: list(names),
      })}
    >
      {othersValid && t("Your other tickets are still valid.")}
    </Notice>
  );
}

/** Why a night has no tickets. `among` other nights, it speaks of that night and not of the order. */
export function Ending({ night, among }: { night: Night; among?: boolean }): JSX.Element | null {
  const t = useWords();
  const { event, order } = night;
  const move = hasMoved(order) && night.exchanges.at(-1);
  if (move) {
    return (
      <Notice>
        {t("This booking has moved.")}{" "}
        <a href={`/orders/${move.orderId}`}>{t("Order {reference}", { reference: move.reference })}</a>
      </Notice>
    );
  }
  if (event.status === "cancelled") {
    const unpaid = order.status === "cancelled" && order.refunded === 0;
    return (
      <Notice tone={among ? "warning" : "danger"} title={t("This event has been cancelled")}>
        {keptOf(order) > 0 && order.paidAt === null
          ? t("Your deposit of {amount} is not refunded.", { amount: t.money(keptOf(order), order.currency) })
          : unpaid
          ? t("You have nothing to pay for it.")
          : among
          ? t("What you paid for it is refunded in full.")
          : t("What you paid is refunded in full.")}
      </Notice>
    );
  }
  if (order.status === "cancelled") {
    return (
      <Notice tone="warning">
        {among
          ? t("These seats were cancelled or not paid in time, and are back on sale.")
          : t("This order was cancelled or not paid in time, and its seats are back on sale.")}{" "}
        <a href={`/events/${event.slug}#tickets`}>{t("Choose seats again")}</a>
      </Notice>
    );
  }
  if (!among || ticketsToShow(night).length > 0) return null;
  return <p class="muted">{t("You have no valid tickets for this performance.")}</p>;
}

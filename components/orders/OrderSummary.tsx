import type { JSX } from "preact";
import { voidReasonName } from "@/components/box_office/wording.ts";
import { NightHeading } from "@/components/event/NightHeading.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import type { Night } from "@/lib/changes/rules.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { msg } from "@/lib/i18n/message.ts";
import { lossesOf, paymentsOf, stillToPayBack, totalOf } from "@/lib/ledger/balances.ts";
import { keptOf } from "@/lib/ledger/deposits.ts";
import { type Order, soldTickets } from "@/lib/orders/order.ts";
import { apartFrom, passesOf, passEvent } from "@/lib/orders/season_passes.ts";
import { Totals } from "./Totals.tsx";

/** What the order cost, and what has come back. */
export function OrderSummary({ order, nights }: { order: Order; nights: Night[] }): JSX.Element {
  const t = useWords();
  const losses = lossesOf(order);
  const dropped = order.status === "cancelled" ? 0 : losses.neverPaid;
  // Money that was paid for a dropped night and sent back would otherwise seem to come off twice.
  const refunded = dropped > 0 ? losses.refunded : order.refunded;
  const passes = order.whole ? passesOf(order) : [];
  const seasons = [...Map.groupBy(passes, ({ seasonId }) => seasonId).values()].map((own) => {
    const [{ sold }] = own;
    const events = nights.map(({ event }) => event).filter(({ id }) =>
      sold.some(({ eventId }) => eventId === id)
    );
    return {
      heading: <NightHeading event={passEvent(own[0], events)} level="h3" />,
      seats: own.map(({ seat }) => ({ ...seat, place: seat, note: msg("Season ticket") })),
    };
  });
  const singles = nights.map(({ event, order: part }) => ({
    eventId: event.id,
    heading: <NightHeading event={event} level="h3" />,
    seats: apartFrom(passes, soldTickets(part)).map((ticket) => ({
      ...ticket,
      place: ticket,
      note: ticket.voidReason ? voidReasonName(ticket.voidReason) : undefined,
    })),
  })).filter(({ seats }) => seats.length > 0);
  const byCard = totalOf(paymentsOf(order).filter(({ method }) => method === GIFT_CARD));
  return (
    <section class="card stack no-print" aria-labelledby="summary-title">
      <h2 id="summary-title">{t("Summary")}</h2>
      <Totals
        lines={order.lines}
        currency={order.currency}
        nights={[...seasons, ...singles]}
        deductions={[{ name: msg("Cancelled before payment"), amount: dropped }, {
          name: msg("Refunded"),
          amount: refunded,
        }]}
        toPayBack={stillToPayBack(order)}
      />
      {byCard > 0 && (
        <p>
          {order.status === "cancelled" && keptOf(order) === 0
            ? t("The {amount} that was paid by gift card is back on it.", {
              amount: t.money(byCard, order.currency),
            })
            : t("{amount} was paid by gift card.", { amount: t.money(byCard, order.currency) })}
        </p>
      )}
      {keptOf(order) > 0 && (
        <p>{t("{amount} is kept by the venue.", { amount: t.money(keptOf(order), order.currency) })}</p>
      )}
      <p class="muted small">{[order.name, order.email, order.phone].filter(Boolean).join(" · ")}</p>
      {order.paidAt !== null && order.channel !== "import" && (
        <a href={`/orders/${order.id}/receipt.pdf`}>{t("Download receipt")}</a>
      )}
    </section>
  );
}

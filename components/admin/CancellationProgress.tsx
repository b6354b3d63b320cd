import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { CancellationProgress as Progress } from "@/lib/refunds/cancel_event.ts";
import { msg } from "@/lib/i18n/message.ts";

export function CancellationProgress(
  { event, progress }: { event: Event; progress: Progress },
): JSX.Element {
  const t = useWords();
  const { orders, ordersLeft, refundsQueued, refundsToHandBack, ordersOwed, refunded, notYetMade } = progress;
  const figures = [
    [t("Orders closed"), t("{count} of {total}", { count: orders - ordersLeft, total: orders })],
    [t("Refunded"), t.money(refunded - notYetMade, event.currency)],
    [t("Still to go back"), t.money(notYetMade, event.currency)],
    [t("Refunds queued"), refundsQueued],
    [t("To hand back"), refundsToHandBack],
    [t("Failed"), ordersOwed],
  ];
  return (
    <>
      {ordersLeft + refundsQueued > 0
        ? (
          <Notice title={t("Refunds are under way")}>
            <p>{t("They carry on if you leave this page, or if the server restarts.")}</p>
            <p>
              <a href={`/admin/events/${event.slug}/cancel`}>{t("Refresh the figures")}</a>
            </p>
          </Notice>
        )
        : <Notice tone="success" title={t("This event is cancelled")}>{t("Every order is closed.")}</Notice>}
      {refundsToHandBack + ordersOwed > 0 && (
        <Notice tone="warning" title={t("Some buyers need you")}>
          <Rich
            text={msg(
              "Staff must hand back cash, card-terminal, pay-later and imported money, and see to any refund that " +
                "failed. Look for the flags in <link>this event's orders</link>.",
            )}
            tags={{ link: (text) => <a href={`/admin/orders?event=${event.slug}`}>{text}</a> }}
          />
        </Notice>
      )}
      {orders > 0 && <progress value={orders - ordersLeft} max={orders} aria-label={t("Orders closed")} />}
      <dl class="stats">
        {figures.map(([label, figure]) => (
          <div key={label} class="stat">
            <dt>{label}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

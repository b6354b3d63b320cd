import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { CancellationProgress as Progress } from "@/lib/refunds/cancel_event.ts";
import { formatMoney } from "@/lib/platform/money.ts";

export function CancellationProgress(
  { event, progress, locale }: { event: Event; progress: Progress; locale: string },
): JSX.Element {
  const { orders, ordersLeft, refundsQueued, refundsToHandBack, ordersOwed, refunded } = progress;
  const figures = [
    ["Orders closed", `${orders - ordersLeft} of ${orders}`],
    ["Refunded", formatMoney(refunded, event.currency, locale)],
    ["Refunds queued", refundsQueued],
    ["To hand back", refundsToHandBack],
    ["Failed", ordersOwed],
  ];
  return (
    <>
      {ordersLeft + refundsQueued > 0
        ? (
          <Notice title="Refunds are under way">
            <p>They carry on if you leave this page, or if the server restarts.</p>
            <p>
              <a href={`/admin/events/${event.slug}/cancel`}>Refresh the figures</a>
            </p>
          </Notice>
        )
        : <Notice tone="success" title="This event is cancelled">Every order is closed.</Notice>}
      {refundsToHandBack + ordersOwed > 0 && (
        <Notice tone="warning" title="Some buyers need you">
          Staff must hand back cash, card-terminal and pay-later money, and see to any refund that failed.
          Look for the flags in <a href={`/admin/orders?event=${event.slug}`}>this event's orders</a>.
        </Notice>
      )}
      {orders > 0 && <progress value={orders - ordersLeft} max={orders} aria-label="Orders closed" />}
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

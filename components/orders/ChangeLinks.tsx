import type { JSX } from "preact";
import { CHANGE_TITLES } from "@/components/changes/ChangeFrame.tsx";
import { changeableTickets, changeDeadline, CHANGES, type Standing, whyNot } from "@/lib/changes/rules.ts";
import type { Exchange } from "@/lib/changes/exchanges.ts";
import { formatTime } from "@/lib/platform/time.ts";

/** What the buyer can still change, and the orders that exchanges made. */
export function ChangeLinks(
  { standing, locale }: { standing: Standing; locale: string },
): JSX.Element | null {
  const { order, event, exchanges } = standing;
  const open = changeableTickets(standing).length > 0
    ? CHANGES.filter((kind) => !whyNot(standing, kind))
    : [];
  const made = exchanges.filter(({ done, waiting }) => done || waiting);
  if (open.length + made.length === 0) return null;
  return (
    <section class="card stack no-print" aria-labelledby="changes-title">
      <h2 id="changes-title">Change of plan</h2>
      {made.map((exchange) => <Exchanged key={exchange.reference} {...exchange} />)}
      {open.length > 0 && (
        <>
          <div class="actions">
            {open.map((kind) => (
              <a key={kind} class="button" href={`/orders/${order.id}/${kind}`}>{CHANGE_TITLES[kind]}</a>
            ))}
          </div>
          <p class="muted small">
            Possible until {formatTime(changeDeadline(event), event.timeZone, locale, "short")}, venue time.
          </p>
        </>
      )}
    </section>
  );
}

function Exchanged({ orderId, reference, ticketIds, done }: Exchange): JSX.Element {
  const link = <a href={`/orders/${orderId}`}>order {reference}</a>;
  const tickets = ticketIds.length === 1 ? "a ticket" : `${ticketIds.length} tickets`;
  return done
    ? <p>You exchanged {tickets} for the seats in {link}.</p>
    : <p>Your exchange of {tickets} is waiting for payment in {link}. Until then you keep your seats.</p>;
}

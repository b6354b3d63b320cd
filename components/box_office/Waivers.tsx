import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { waiversOf } from "@/lib/box_office/group_prices.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { list } from "@/lib/i18n/message.ts";
import { soldTickets } from "@/lib/orders/order.ts";
import type { OrderView } from "./order_view.ts";

/** What was let off at the sale, and why. */
export function Waivers({ order, events, money }: OrderView): JSX.Element | null {
  const t = useWords();
  const waivers = waiversOf(order);
  if (waivers.length === 0) return null;
  const freeLines = new Set(order.lines.filter(({ waiver }) => waiver?.price).map(({ number }) => number));
  const freeSeats = (eventId: number): string[] =>
    soldTickets(order).filter((ticket) => ticket.eventId === eventId && freeLines.has(ticket.line))
      .map(shortPlaceLabel);
  return (
    <section class="stack-small" aria-labelledby="waivers-title">
      <h2 id="waivers-title">{t("Not charged")}</h2>
      {waivers.map(({ eventId, freeTickets, prices, fees }) => (
        <div key={eventId}>
          {events.length > 1 && <h3>{t(nightName(events.find(({ id }) => id === eventId)!))}</h3>}
          {freeTickets > 0 && (
            <p>
              {t("{count, plural, one {# free ticket} other {# free tickets}}, worth {amount}: {seats}", {
                count: freeTickets,
                amount: money(prices),
                seats: list([...new Set(freeSeats(eventId))], "comma"),
              })}
            </p>
          )}
          {fees > 0 && <p>{t("Booking fees of {amount}", { amount: money(fees) })}</p>}
        </div>
      ))}
      <p>{t("Reason: {reason}", { reason: waivers[0].reason })}</p>
    </section>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { TicketCard } from "@/components/tickets/TicketCard.tsx";
import type { Event } from "@/lib/events/event.ts";
import { addOnsText } from "@/lib/orders/extra_lines.ts";
import type { Order } from "@/lib/orders/order.ts";
import { asTicket, isSameSeat, passEvent, passNights, validPasses } from "@/lib/orders/season_passes.ts";
import { seasonDates } from "@/lib/orders/season_wording.ts";
import type { ShowCodes } from "@/lib/tickets/shown_codes.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { SeasonNights } from "./SeasonNights.tsx";

interface SeasonPassesProps {
  order: Order;
  /** The order's, the soonest first. */
  events: Event[];
  codes: ShowCodes;
}

/** Each with the nights that it still admits to. */
export function SeasonPasses({ order, events, codes }: SeasonPassesProps): JSX.Element {
  const t = useWords();
  const cards = validPasses(order).flatMap((pass) => {
    const nights = passNights(pass, events);
    if (nights.length === 0) return [];
    const otherSeat = ({ id }: Event): string | undefined => {
      const ticket = pass.tickets.find(({ eventId }) => eventId === id)!;
      return isSameSeat(ticket, pass.seat) ? undefined : `· ${t(placeName(ticket))}`;
    };
    const event = passEvent(pass, nights);
    return (
      <TicketCard
        key={pass.id}
        event={event}
        addOns={addOnsText(t, order, event)}
        pass={{ title: t.own(pass.title), when: t(seasonDates(nights)) }}
        ticket={pass.seat}
        {...codes(asTicket(pass), order.testMode)}
        testMode={order.testMode}
        caption={order.reference}
      >
        <SeasonNights nights={nights} note={otherSeat} />
      </TicketCard>
    );
  });
  return <>{cards}</>;
}

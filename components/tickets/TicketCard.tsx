import type { JSX } from "preact";
import type { Event } from "@/lib/events/event.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";
import { QrCode } from "./QrCode.tsx";

interface TicketCardProps {
  event: Event;
  /** A valid one. */
  ticket: Ticket;
  code: string;
  testMode: boolean;
  /** Under the code, such as the order's reference. */
  caption: string;
  locale: string;
}

export function TicketCard({ event, ticket, code, testMode, caption, locale }: TicketCardProps): JSX.Element {
  const facts = ticket.number
    ? [["Section", ticket.section], ["Row", ticket.row], ["Seat", ticket.number]]
    : [["Standing", ticket.section]];
  return (
    <article class="ticket" aria-label={`Ticket for ${placeLabel(ticket)}`}>
      <div class="ticket-body">
        {testMode && <span class="test-mark">TEST</span>}
        <h3>{event.title}</h3>
        <p class="muted">
          {formatTime(event.startsAt, event.timeZone, locale)}
          <br />
          {event.venueName}
        </p>
        <dl class="ticket-seat">
          {[...facts, ["Price", ticket.priceName]].filter(([, value]) => value).map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </div>
      <div class="ticket-stub">
        <div class="qr">
          <QrCode text={code} label="QR code to show at the door" />
        </div>
        <p class="small muted">
          {caption}
          {ticket.admittedAt && ` · Used at ${formatTime(ticket.admittedAt, event.timeZone, locale, "time")}`}
        </p>
      </div>
    </article>
  );
}

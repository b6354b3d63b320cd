import type { JSX } from "preact";
import { NightHeading } from "@/components/event/NightHeading.tsx";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Event } from "@/lib/events/event.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { liveTickets, type OrderTicket, validTickets } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { OrderView } from "./order_view.ts";
import { OrderBadges } from "./OrderBadges.tsx";
import { voidReasonName } from "./wording.ts";

/** One performance's tickets, and what can be done with them. */
export function OrderTickets({ event, ...view }: OrderView & { event: Event }): JSX.Element {
  const t = useWords();
  const part = partOf(view.order, [event.id]);
  const booked = isOpenBooking(part);
  const open = booked ? liveTickets(part) : validTickets(part);
  const alone = view.events.length === 1;
  return (
    <form method="post" class="stack" aria-label={alone ? t("Tickets") : t(nightName(event))}>
      <input type="hidden" name="event" value={event.id} />
      {alone ? <h2>{t("Tickets")}</h2> : (
        <div class="spread">
          <NightHeading event={event} level="h2" />
          <span class="cluster">
            {event.status === "cancelled" && <Badge tone="danger">{t("Performance cancelled")}</Badge>}
            <OrderBadges order={{ ...part, testMode: false }} />
          </span>
        </div>
      )}
      <ScrollTable
        label={alone ? t("Tickets of this order") : t("Tickets for {night}", { night: nightName(event) })}
      >
        <thead>
          <tr>
            <th scope="col">{t("Seat")}</th>
            <th scope="col">{t("Status")}</th>
            <th scope="col" class="number">{booked ? t("Price") : t("Paid")}</th>
          </tr>
        </thead>
        <tbody>
          {[...open, ...part.tickets.filter((ticket) => !open.includes(ticket))].map((ticket) => (
            <TicketLine key={ticket.id} {...view} ticket={ticket} open={open} />
          ))}
        </tbody>
      </ScrollTable>
      {open.length > 0 && (
        <div class="actions">
          <button type="submit" class="button" name="intent" value="reseat">{t("Reseat selected")}</button>
          <button type="submit" class="button" name="intent" value="move">{t("Move selected")}</button>
          {!alone && (
            <a class="button" href={`/admin/orders/${part.reference}/move?event=${event.id}`}>
              {t("Move this performance")}
            </a>
          )}
          <button
            type="submit"
            class="button"
            name="intent"
            value={booked ? "review_drop" : "review_tickets"}
          >
            {booked ? t("Drop selected") : t("Refund selected")}
          </button>
          {!booked && open.length > 1 && (
            <button type="submit" class="button" name="intent" value="review_all">
              {alone ? t("Refund all") : t("Refund this performance")}
            </button>
          )}
        </div>
      )}
    </form>
  );
}

function TicketLine(
  { ticket, open, money, time }: OrderView & { ticket: OrderTicket; open: OrderTicket[] },
): JSX.Element {
  const t = useWords();
  const { status, admittedAt } = ticket;
  const refunded = ticket.price + ticket.fee - ticket.worth;
  const holder = ticket.holderName || ticket.holderEmail;
  const label = shortPlaceLabel(ticket) + (ticket.priceName && ` (${ticket.priceName})`);
  return (
    <tr>
      <th scope="row">
        {open.includes(ticket)
          ? (
            <label class="check">
              <input type="checkbox" name="ticket" value={ticket.id} checked={open.length === 1} />
              {label}
            </label>
          )
          : <span class="muted">{label}</span>}
      </th>
      <td>
        {status === "valid" && (
          <Badge tone={admittedAt ? "info" : "success"}>{admittedAt ? t("Checked in") : t("Valid")}</Badge>
        )}
        {status === "pending" && <Badge tone="warning">{t("Unpaid")}</Badge>}
        {status === "void" && <Badge tone="neutral">{t(voidReasonName(ticket.voidReason))}</Badge>}
        {status === "valid" && admittedAt && <p class="muted small">{time(admittedAt, ticket.eventId)}</p>}
        {ticket.holderKey && (
          <p class="muted small">{holder ? t("Held by {holder}", { holder }) : t("Held by a friend")}</p>
        )}
      </td>
      <td class="number">
        {open.includes(ticket) && money(ticket.worth)}
        {status === "valid" && refunded > 0 && (
          <p class="muted small">{t("after {amount} refunded", { amount: money(refunded) })}</p>
        )}
      </td>
    </tr>
  );
}

import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { remainingValue, type Ticket } from "@/lib/tickets/ticket.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { OrderView } from "./order_view.ts";
import { sentence } from "./wording.ts";

export function OrderTickets(view: OrderView): JSX.Element {
  const { tickets } = view.order;
  const valid = tickets.filter((ticket) => ticket.status === "valid");
  return (
    <form method="post" class="stack" aria-labelledby="tickets-title">
      <h2 id="tickets-title">Tickets</h2>
      <ScrollTable label="Tickets of this order">
        <thead>
          <tr>
            <th scope="col">Seat</th>
            <th scope="col">Status</th>
            <th scope="col" class="number">Paid</th>
          </tr>
        </thead>
        <tbody>
          {[...valid, ...tickets.filter((ticket) => ticket.status !== "valid")].map((ticket) => (
            <TicketLine key={ticket.id} {...view} ticket={ticket} ticked={valid.length === 1} />
          ))}
        </tbody>
      </ScrollTable>
      {valid.length > 0 && (
        <div class="actions">
          <button type="submit" class="button" name="intent" value="reseat">Reseat selected</button>
          <button type="submit" class="button" name="intent" value="review_tickets">Refund selected</button>
          {valid.length > 1 && (
            <button type="submit" class="button" name="intent" value="review_all">Refund all</button>
          )}
        </div>
      )}
    </form>
  );
}

function TicketLine(
  { ticket, ticked, money, time }: OrderView & { ticket: Ticket; ticked: boolean },
): JSX.Element {
  const { status, admittedAt, refunded } = ticket;
  const label = shortPlaceLabel(ticket) + (ticket.priceName && ` (${ticket.priceName})`);
  return (
    <tr>
      <th scope="row">
        {status === "valid"
          ? (
            <label class="check">
              <input type="checkbox" name="ticket" value={ticket.id} checked={ticked} />
              {label}
            </label>
          )
          : <span class="muted">{label}</span>}
      </th>
      <td>
        {status === "valid" && (
          <Badge tone={admittedAt ? "info" : "success"}>{admittedAt ? "Checked in" : "Valid"}</Badge>
        )}
        {status === "pending" && <Badge tone="warning">Unpaid</Badge>}
        {status === "void" && <Badge tone="neutral">{sentence(ticket.voidReason ?? "void")}</Badge>}
        {status === "valid" && admittedAt && <p class="muted small">{time(admittedAt)}</p>}
        {ticket.holderKey && (
          <p class="muted small">Held by {ticket.holderName || ticket.holderEmail || "a friend"}</p>
        )}
      </td>
      <td class="number">
        {status === "valid" && money(remainingValue(ticket))}
        {status === "valid" && refunded > 0 && <p class="muted small">after {money(refunded)} refunded</p>}
      </td>
    </tr>
  );
}

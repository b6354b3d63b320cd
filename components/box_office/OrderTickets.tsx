import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { type Ticket } from "@/lib/tickets/ticket.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { OrderView } from "./order_view.ts";
import { voidReasonName } from "./wording.ts";

export function OrderTickets(view: OrderView): JSX.Element {
  const t = useWords();
  const { tickets } = view.order;
  const valid = tickets.filter((ticket) => ticket.status === "valid");
  return (
    <form method="post" class="stack" aria-labelledby="tickets-title">
      <h2 id="tickets-title">{t("Tickets")}</h2>
      <ScrollTable label={t("Tickets of this order")}>
        <thead>
          <tr>
            <th scope="col">{t("Seat")}</th>
            <th scope="col">{t("Status")}</th>
            <th scope="col" class="number">{t("Paid")}</th>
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
          <button type="submit" class="button" name="intent" value="reseat">{t("Reseat selected")}</button>
          <button type="submit" class="button" name="intent" value="review_tickets">
            {t("Refund selected")}
          </button>
          {valid.length > 1 && (
            <button type="submit" class="button" name="intent" value="review_all">{t("Refund all")}</button>
          )}
        </div>
      )}
    </form>
  );
}

function TicketLine(
  { ticket, ticked, money, time }: OrderView & { ticket: Ticket; ticked: boolean },
): JSX.Element {
  const t = useWords();
  const { status, admittedAt, refunded } = ticket;
  const holder = ticket.holderName || ticket.holderEmail;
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
          <Badge tone={admittedAt ? "info" : "success"}>{admittedAt ? t("Checked in") : t("Valid")}</Badge>
        )}
        {status === "pending" && <Badge tone="warning">{t("Unpaid")}</Badge>}
        {status === "void" && <Badge tone="neutral">{t(voidReasonName(ticket.voidReason))}</Badge>}
        {status === "valid" && admittedAt && <p class="muted small">{time(admittedAt)}</p>}
        {ticket.holderKey && (
          <p class="muted small">{holder ? t("Held by {holder}", { holder }) : t("Held by a friend")}</p>
        )}
      </td>
      <td class="number">
        {status === "valid" && money(ticket.worth)}
        {status === "valid" && refunded > 0 && (
          <p class="muted small">{t("after {amount} refunded", { amount: money(refunded) })}</p>
        )}
      </td>
    </tr>
  );
}

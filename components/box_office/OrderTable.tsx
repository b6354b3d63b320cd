import type { JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { FoundOrder } from "@/lib/box_office/find_orders.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { OrderBadges } from "./OrderBadges.tsx";

const MAX_SEATS_NAMED = 4;

export function OrderTable({ orders, locale }: { orders: FoundOrder[]; locale: string }): JSX.Element {
  return (
    <ScrollTable label="Orders">
      <thead>
        <tr>
          {["Order", "Buyer", "Event", "Seats", "Status"].map((name) => <th key={name} scope="col">{name}
          </th>)}
          <th scope="col" class="number">Total</th>
        </tr>
      </thead>
      <tbody>
        {orders.map((order) => <OrderLine key={order.reference} order={order} locale={locale} />)}
      </tbody>
    </ScrollTable>
  );
}

function OrderLine({ order, locale }: { order: FoundOrder; locale: string }): JSX.Element {
  const live = order.tickets.filter((ticket) => ticket.status !== "void");
  const seats = [...Map.groupBy(live, shortPlaceLabel)]
    .map(([label, { length }]) => length > 1 ? `${length} × ${label}` : label);
  const unnamed = seats.length - MAX_SEATS_NAMED;
  const holders = [...new Set(live.flatMap((ticket) => ticket.holderName || ticket.holderEmail || []))];
  return (
    <tr>
      <th scope="row">
        <a class="nowrap" href={`/admin/orders/${order.reference}`}>{order.reference}</a>
      </th>
      <td>
        {order.name || <span class="muted">No name</span>}
        <p class="muted small email">{order.email}</p>
        {holders.length > 0 && <p class="muted small">Transferred to {holders.join(", ")}</p>}
      </td>
      <td>
        {order.eventTitle}
        <p class="muted small nowrap">{formatTime(order.startsAt, order.timeZone, locale, "short")}</p>
      </td>
      <td>
        {seats.slice(0, MAX_SEATS_NAMED).map((label) => <p key={label} class="nowrap">{label}</p>)}
        {unnamed > 0 && <p class="muted small">and {unnamed} more</p>}
      </td>
      <td>
        <OrderBadges order={order} />
      </td>
      <td class="number">{formatMoney(order.total, order.currency, locale)}</td>
    </tr>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { FoundOrder } from "@/lib/box_office/find_orders.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import { extrasText } from "@/lib/orders/extra_lines.ts";
import { ofEvents, type OrderTicket } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { OrderBadges } from "./OrderBadges.tsx";

const MAX_SEATS_NAMED = 4;

export function OrderTable({ orders }: { orders: FoundOrder[] }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Orders")}>
      <thead>
        <tr>
          {[t("Order"), t("Buyer"), t("Event"), t("Seats"), t("Status")].map((name) => (
            <th key={name} scope="col">{name}</th>
          ))}
          <th scope="col" class="number">{t("Total")}</th>
        </tr>
      </thead>

      <tbody>{orders.map((order) => <OrderRows key={order.reference} order={order} />)}</tbody>
    </ScrollTable>
  );
}

/** A row for each part, between cells that span them all. */
function OrderRows({ order }: { order: FoundOrder }): JSX.Element {
  const t = useWords();
  const live = order.tickets.filter((ticket) => ticket.status !== "void");
  const holders = [...new Set(live.flatMap((ticket) => ticket.holderName || ticket.holderEmail || []))];
  const apart = ofEvents(order.lines, [NO_EVENT]);
  const rows = [
    ...order.events.map(({ id, title, startsAt, timeZone }) => ({
      id,
      title,
      when: t.time(startsAt, timeZone, "short"),
    })),
    ...apart.length > 0 ? [{ id: NO_EVENT, title: extrasText(t, apart), when: "" }] : [],
  ];
  const rowSpan = rows.length;
  return (
    <>
      {rows.map((event, index) => (
        <tr key={event.id}>
          {index === 0 && (
            <>
              <th scope="row" rowSpan={rowSpan}>
                <a class="nowrap" href={`/admin/orders/${order.reference}`}>{order.reference}</a>
              </th>
              <td rowSpan={rowSpan}>
                {order.name || order.billing?.organisation || <span class="muted">{t("No name")}</span>}
                <p class="muted small email">{order.email}</p>
                {order.phone && <p class="muted small nowrap">{order.phone}</p>}
                {holders.length > 0 && (
                  <p class="muted small">{t("Transferred to {names}", { names: holders.join(", ") })}</p>
                )}
              </td>
            </>
          )}
          <td>
            {event.title}
            {event.when && <p class="muted small nowrap">{event.when}</p>}
          </td>
          <td>
            <Seats tickets={ofEvents(live, [event.id])} />
          </td>
          <td>
            <OrderBadges order={partOf(order, [event.id])} />
          </td>
          {index === 0 && <td class="number" rowSpan={rowSpan}>{t.money(order.total, order.currency)}</td>}
        </tr>
      ))}
    </>
  );
}

export function Seats({ tickets }: { tickets: OrderTicket[] }): JSX.Element {
  const t = useWords();
  const seats = [...Map.groupBy(tickets, shortPlaceLabel)]
    .map(([label, { length }]) => length > 1 ? `${length} × ${label}` : label);
  const unnamed = seats.length - MAX_SEATS_NAMED;
  return (
    <>
      {seats.slice(0, MAX_SEATS_NAMED).map((label) => <p key={label} class="nowrap">{label}</p>)}
      {unnamed > 0 && <p class="muted small">{t("and {count} more", { count: unnamed })}</p>}
    </>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { FoundOrder } from "@/lib/box_office/find_orders.ts";
import { dueDay, isOverdue } from "@/lib/orders/booking.ts";
import { depositOf, liveTickets, ofEvents, wantedEvents } from "@/lib/orders/order.ts";
import { dialLink } from "@/lib/orders/phone.ts";
import { wayOfPaying } from "./wording.ts";

/** Whom to ring, and about how much. */
export function BookingTable({ bookings }: { bookings: FoundOrder[] }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Bookings")}>
      <thead>
        <tr>
          {[t("Buyer"), t("Due by")].map((name) => <th key={name} scope="col">{name}</th>)}
          <th scope="col" class="number">{t("To pay")}</th>
          {[t("Event"), t("Note")].map((name) => <th key={name} scope="col">{name}</th>)}
        </tr>
      </thead>
      <tbody>{bookings.map((order) => <BookingRow key={order.reference} order={order} />)}</tbody>
    </ScrollTable>
  );
}

function BookingRow({ order }: { order: FoundOrder }): JSX.Element {
  const t = useWords();
  const paid = depositOf(order);
  const names = [order.billing?.organisation, order.name].filter(Boolean);
  return (
    <tr>
      <th scope="row">
        <a href={`/admin/orders/${order.reference}`}>{names.join(", ") || order.email || t("No name")}</a>
        <p class="muted small nowrap">{order.reference}</p>
        {order.phone && <a class="small nowrap" href={dialLink(order.phone)}>{order.phone}</a>}
      </th>
      <td>
        <p>{t.show(dueDay(order))}</p>
        <p class="muted small">{t(wayOfPaying(order.method))}</p>
        <span class="cluster">
          {isOverdue(order) && <Badge tone="danger">{t("Overdue")}</Badge>}
          {order.issuedAt && <Badge tone="info">{t("Tickets issued")}</Badge>}
          {!order.keep && <Badge tone="neutral">{t("Then released")}</Badge>}
          {order.testMode && <Badge tone="warning">{t("Test")}</Badge>}
        </span>
      </td>
      <td class="number">
        {t.money(order.due, order.currency)}
        {paid > 0 && (
          <p class="muted small">{t("{amount} paid", { amount: t.money(paid, order.currency) })}</p>
        )}
      </td>
      <td>
        {order.events.filter(({ id }) => wantedEvents(order).includes(id)).map((event) => (
          <div key={event.id}>
            {event.title}
            <p class="muted small nowrap">{t.time(event.startsAt, event.timeZone, "short")}</p>
            <p class="muted small">
              {t("{count, plural, one {# seat} other {# seats}}", {
                count: ofEvents(liveTickets(order), [event.id]).length,
              })}
            </p>
          </div>
        ))}
      </td>
      <td class="small keep-lines">{order.note}</td>
    </tr>
  );
}

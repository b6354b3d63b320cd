import type { JSX } from "preact";
import { OrderBadges } from "@/components/box_office/OrderBadges.tsx";
import { Seats } from "@/components/box_office/OrderTable.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { FoundOrder } from "@/lib/box_office/find_orders.ts";
import { toHandBackOf, totalOf } from "@/lib/ledger/balances.ts";
import { liveExtras } from "@/lib/ledger/line.ts";
import { extrasText } from "@/lib/orders/extra_lines.ts";
import { ofEvents } from "@/lib/orders/order.ts";

/** The last column adds up to what the customer has spent. */
export function CustomerOrders({ orders }: { orders: FoundOrder[] }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Orders")}>
      <thead class="folding">
        <tr>
          {[t("Order"), t("Event"), t("Status")].map((name) => <th key={name} scope="col">{name}</th>)}
          <th scope="col" class="number">{t("Total")}</th>
          <th scope="col" class="number">{t("Spent")}</th>
        </tr>
      </thead>
      <tbody>{orders.map((order) => <OrderRow key={order.reference} order={order} />)}</tbody>
    </ScrollTable>
  );
}

function OrderRow({ order }: { order: FoundOrder }): JSX.Element {
  const t = useWords();
  const money = (amount: number): string => t.money(amount, order.currency);
  const live = order.tickets.filter(({ status }) => status !== "void");
  const moved = -totalOf(order.entries.filter(({ kind, amount }) => kind === "exchange" && amount < 0));
  const waiting = toHandBackOf(order);
  const [refunded, owed] = [order.refunded - waiting, order.owed + waiting];
  const notes = [
    moved > 0 && t("{amount} moved to another order", { amount: money(moved) }),
    refunded > 0 && t("{amount} refunded", { amount: money(refunded) }),
    owed > 0 && t("{amount} still to go back", { amount: money(owed) }),
  ];
  return (
    <tr class="folding">
      <th scope="row">
        <a class="nowrap" href={`/admin/orders/${order.reference}`}>{order.reference}</a>
      </th>
      <td class="whole-row">
        {order.events.map((event) => (
          <div key={event.id}>
            {event.title}
            <p class="muted small nowrap">{t.time(event.startsAt, event.timeZone, "short")}</p>
            <Seats tickets={ofEvents(live, [event.id])} />
          </div>
        ))}
        {liveExtras(order).length > 0 && <p>{extrasText(t, liveExtras(order))}</p>}
      </td>
      <td class="whole-row">
        <OrderBadges order={order} />
        {notes.map((note, index) => note && <p key={index} class="small">{note}</p>)}
      </td>
      <td class="number" data-label={t("Total")}>{money(order.total)}</td>
      <td class="number" data-label={t("Spent")}>{money(totalOf(order.entries))}</td>
    </tr>
  );
}

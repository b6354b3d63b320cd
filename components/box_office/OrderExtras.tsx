import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Line } from "@/lib/ledger/line.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { extraName, lineId } from "@/lib/orders/extra_lines.ts";
import { isUnpaid } from "@/lib/orders/order.ts";
import type { OrderView } from "./order_view.ts";
import { voidReasonName } from "./wording.ts";

/** An order's add-ons and its donation, and what can be done with them. */
export function OrderExtras({ order, events, money }: OrderView): JSX.Element | null {
  const t = useWords();
  const lines = order.lines.filter(({ kind }) => kind === "add_on" || kind === "donation");
  if (lines.length === 0) return null;
  const booked = isOpenBooking(order);
  const open = booked || !isUnpaid(order) ? lines.filter(({ voidReason }) => !voidReason) : [];
  const kinds = new Set(lines.map(({ kind }) => kind));
  const title = kinds.size > 1
    ? t("Add-ons and donation")
    : kinds.has("add_on")
    ? t("Add-ons")
    : t("Donation");
  const row = (line: Line): JSX.Element => {
    const night = events.length > 1 && events.find(({ id }) => id === line.eventId);
    return (
      <tr key={line.number}>
        <th scope="row">
          {open.includes(line)
            ? (
              <label class="check">
                <input type="checkbox" name="line" value={lineId(order, line)} checked={open.length === 1} />
                {t(extraName(line))}
              </label>
            )
            : <span class="muted">{t(extraName(line))}</span>}
          {night && <p class="muted small">{t(nightName(night))}</p>}
        </th>
        <td>
          {line.voidReason
            ? <Badge tone="neutral">{t(voidReasonName(line.voidReason))}</Badge>
            : isUnpaid(order)
            ? <Badge tone="warning">{t("Unpaid")}</Badge>
            : <Badge tone="success">{t("Paid")}</Badge>}
        </td>
        <td class="number">{!line.voidReason && money(line.worth)}</td>
      </tr>
    );
  };
  return (
    <form method="post" class="stack" aria-label={title}>
      <h2>{title}</h2>
      <ScrollTable label={t("{title} of this order", { title })}>
        <thead>
          <tr>
            <th scope="col">{t("What")}</th>
            <th scope="col">{t("Status")}</th>
            <th scope="col" class="number">{t("Amount")}</th>
          </tr>
        </thead>
        <tbody>{[...open, ...lines.filter((line) => !open.includes(line))].map(row)}</tbody>
      </ScrollTable>
      {open.length > 0 && (
        <div class="actions">
          <button type="submit" class="button" name="intent" value={booked ? "drop_extras" : "review_extras"}>
            {booked ? t("Take selected off the booking") : t("Refund selected items")}
          </button>
        </div>
      )}
    </form>
  );
}

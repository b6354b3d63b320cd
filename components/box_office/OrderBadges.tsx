import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { isBooking, isOverdue } from "@/lib/orders/booking.ts";
import { hasMoved, type Order, type OrderStatus } from "@/lib/orders/order.ts";

export const STATUSES: Record<OrderStatus, { label: Message; tone: Tone }> = {
  paid: { label: msg("Paid"), tone: "success" },
  pending: { label: msg("Unpaid"), tone: "warning" },
  refunded: { label: msg("Refunded"), tone: "neutral" },
  cancelled: { label: msg("Cancelled"), tone: "neutral" },
};

export function OrderBadges({ order }: { order: Order }): JSX.Element {
  const t = useWords();
  const { label, tone } = STATUSES[order.status];
  return (
    <span class="cluster">
      {hasMoved(order) ? <Badge tone="neutral">{t("Moved")}</Badge> : <Badge tone={tone}>{t(label)}</Badge>}
      {isBooking(order) && isOverdue(order) && <Badge tone="danger">{t("Overdue")}</Badge>}
      {order.flag && <Badge tone="danger">{t("Flagged")}</Badge>}
      {order.testMode && <Badge tone="warning">{t("Test")}</Badge>}
    </span>
  );
}

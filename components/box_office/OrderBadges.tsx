import type { JSX } from "preact";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import type { OrderRow } from "@/lib/orders/order.ts";

export const STATUSES: Record<OrderRow["status"], { label: string; tone: Tone }> = {
  paid: { label: "Paid", tone: "success" },
  pending: { label: "Unpaid", tone: "warning" },
  refunded: { label: "Refunded", tone: "neutral" },
  cancelled: { label: "Cancelled", tone: "neutral" },
};

export function OrderBadges({ order }: { order: OrderRow }): JSX.Element {
  const { label, tone } = STATUSES[order.status];
  return (
    <span class="cluster">
      <Badge tone={tone}>{label}</Badge>
      {order.flag && <Badge tone="danger">Flagged</Badge>}
      {order.testMode && <Badge tone="warning">Test</Badge>}
    </span>
  );
}

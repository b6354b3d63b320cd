import { awaitsPage } from "@/lib/checkout/start_payment.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Ctx } from "@/web/http/define.ts";
import { paymentOrigin } from "@/web/http/security.ts";

/**
 * Where a form sends a buyer once their order is placed. A browser lets a form lead only to origins that the
 * page's policy named, so a payment page elsewhere, such as on the venue's own domain, is reached through ours.
 */
export function pathAfterOrdering({ state: { services } }: Ctx, order: Order): string {
  const url = order.status === "pending" ? order.paymentUrl : null;
  if (url && URL.parse(url)?.origin === paymentOrigin(services.config)) return url;
  return url || awaitsPage(services, order) ? `/orders/${order.id}/payment` : `/orders/${order.id}`;
}

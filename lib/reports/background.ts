import type { OrderServices } from "@/lib/orders/order.ts";

export function startReports(_services: OrderServices): Promise<void> {
  return Promise.resolve();
}

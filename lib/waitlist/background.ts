import type { OrderServices } from "@/lib/orders/order.ts";

export function startWaitlist(_services: OrderServices): Promise<void> {
  return Promise.resolve();
}

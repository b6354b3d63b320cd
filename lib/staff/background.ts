import type { OrderServices } from "@/lib/orders/order.ts";

export function startStaff(_services: OrderServices): Promise<void> {
  return Promise.resolve();
}

import type { OrderServices } from "@/lib/orders/order.ts";

export function startMessages(_services: OrderServices): Promise<void> {
  return Promise.resolve();
}

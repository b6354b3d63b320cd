import type { Event } from "@/lib/events/event.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { OrderRequest } from "./draft_order.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import { type Placed, placeOrders } from "./place_orders.ts";

const batchers = new WeakMap<Stock, Batcher<OrderRequest, Placed>>();

/** Places one buyer's order, in a transaction shared with those who check out at the same moment. */
export async function submitOrder(
  services: OrderServices,
  event: Event,
  request: OrderRequest,
): Promise<Placed> {
  const stock = await services.inventory.stockOf(event);
  let batcher = batchers.get(stock);
  if (!batcher) {
    batcher = new Batcher((requests) => {
      services.metrics.batchSize.observe({ kind: "orders" }, requests.length);
      services.jobs.noteSales(requests.length);
      return services.db.transaction(
        { idempotent: true, byIndex: true },
        (tx) => placeOrders(tx, services, stock, requests),
      );
    });
    batchers.set(stock, batcher);
  }
  const result = await batcher.submit(request);
  if (result instanceof Refusal) throw result;
  return result;
}

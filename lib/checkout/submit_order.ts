import { getEventById } from "@/lib/events/find_event.ts";
import { eventIdOfHold } from "@/lib/inventory/hold.ts";
import type { InventoryServices, Stock } from "@/lib/inventory/inventory.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { OrderRequest } from "./draft_order.ts";
import { type Placed, placeOrders } from "./place_orders.ts";

const batchers = new WeakMap<Stock, Batcher<OrderRequest, Placed>>();

/** Those of the holds' events. It may take a connection, so call it before a transaction, not inside one. */
export function stocksOf(services: InventoryServices, holdIds: string[]): Promise<Stock[]> {
  return Promise.all(
    [...new Set(holdIds.map(eventIdOfHold))].map(async (id) =>
      services.inventory.stockOf(await getEventById(services, id))
    ),
  );
}

/** Places a buyer's order. One for a single event shares its transaction with those that come at the same moment. */
export async function submitOrder(services: PaymentServices, request: OrderRequest): Promise<Placed> {
  const stocks = await stocksOf(services, request.holdIds);
  const result = stocks.length === 1
    ? await batcherOf(services, stocks[0]).submit(request)
    : (await placeTogether(services, stocks, [request]))[0];
  if (result instanceof Refusal) throw result;
  return result;
}

function batcherOf(services: PaymentServices, stock: Stock): Batcher<OrderRequest, Placed> {
  if (!batchers.has(stock)) {
    batchers.set(
      stock,
      new Batcher((requests) => placeTogether(services, [stock], requests)),
    );
  }
  return batchers.get(stock)!;
}

function placeTogether(
  services: PaymentServices,
  stocks: Stock[],
  requests: OrderRequest[],
): Promise<(Placed | Refusal)[]> {
  services.metrics.batchSize.observe({ kind: "orders" }, requests.length);
  services.jobs.noteSale();
  return services.db.transaction(
    { idempotent: true, byIndex: true },
    (tx) => placeOrders(tx, services, stocks, requests),
  );
}

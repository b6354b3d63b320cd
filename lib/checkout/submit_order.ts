import { setTimeout as sleep } from "node:timers/promises";
import { getEventById } from "@/lib/events/find_event.ts";
import { eventIdOfHold } from "@/lib/inventory/hold.ts";
import type { InventoryServices, Stock } from "@/lib/inventory/inventory.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { OrderRequest } from "./draft_order.ts";
import { type Placed, placeOrders, STALE_STOCK } from "./place_orders.ts";

/** News of a new plan reaches this process a moment after its commit. */
const STALE_PAUSES_MS = [10, 100, 500];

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
export async function submitOrder(
  services: PaymentServices,
  request: OrderRequest,
  tries = 0,
): Promise<Placed> {
  const stocks = await stocksOf(services, request.holdIds);
  try {
    const result = stocks.length === 1
      ? await batcherOf(services, stocks[0]).submit(request)
      : (await placeTogether(services, stocks, [request]))[0];
    if (result instanceof Refusal) throw result;
    return result;
  } catch (error) {
    if (error !== STALE_STOCK || tries === STALE_PAUSES_MS.length) throw error;
    await sleep(STALE_PAUSES_MS[tries]);
    return await submitOrder(services, request, tries + 1);
  }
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
  services.jobs.noteSale(requests.length);
  return services.db.transaction(
    { idempotent: true, byIndex: true },
    (tx) => placeOrders(tx, services, stocks, requests),
  );
}

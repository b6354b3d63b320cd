import { setTimeout as sleep } from "node:timers/promises";
import { getEventById } from "@/lib/events/find_event.ts";
import { eventIdOfHold } from "@/lib/inventory/hold.ts";
import type { InventoryServices, Stock } from "@/lib/inventory/inventory.ts";
import { existingEvents, mayBeSeasonHold, seasonNightIds } from "@/lib/inventory/season_hold.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { OrderRequest } from "./draft_order.ts";
import { type Placed, placeOrders, STALE_STOCK } from "./place_orders.ts";

/** News of a new plan reaches this process a moment after its commit. */
const STALE_PAUSES_MS = [10, 100, 500];

const batchers = new WeakMap<Stock, Batcher<OrderRequest, Placed>>();
const seasonBatchers = new WeakMap<Stock, Batcher<OrderRequest, Placed>>();

/** Those of the holds' events. It may take a connection, so call it before a transaction, not inside one. */
export async function stocksOf(services: InventoryServices, holdIds: string[]): Promise<Stock[]> {
  const stocks = await namedStocks(services, holdIds);
  if (!holdIds.some(mayBeSeasonHold)) return stocks;
  for (const night of await existingEvents(services, await seasonNightIds(services.db.sql, holdIds))) {
    if (!stocks.some(({ eventId }) => eventId === night.id)) {
      stocks.push(await services.inventory.stockOf(night));
    }
  }
  return stocks;
}

/** Those of the events that the ids themselves name. */
function namedStocks(services: InventoryServices, holdIds: string[]): Promise<Stock[]> {
  return Promise.all(
    [...new Set(holdIds.map(eventIdOfHold))].map(async (id) =>
      services.inventory.stockOf(await getEventById(services, id))
    ),
  );
}

/**
 * Places a buyer's order. One for a single event shares its transaction with those that come at the same moment,
 * and one with a season shares it with that season's others.
 */
export async function submitOrder(
  services: PaymentServices,
  request: OrderRequest,
  tries = 0,
): Promise<Placed> {
  const stocks = await namedStocks(services, request.holdIds);
  const seasonHoldId = request.holdIds.find(mayBeSeasonHold);
  try {
    const result = seasonHoldId
      ? await seasonBatcherOf(services, (await namedStocks(services, [seasonHoldId]))[0]).submit(request)
      : stocks.length === 1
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

function seasonBatcherOf(services: PaymentServices, lead: Stock): Batcher<OrderRequest, Placed> {
  if (!seasonBatchers.has(lead)) {
    const batcher = services.inventory.seasonTurns.batcher<OrderRequest, Placed>(
      (requests) => stocksOf(services, requests.flatMap(({ holdIds }) => holdIds)),
      (requests, stocks) => placeTogether(services, stocks, requests),
    );
    seasonBatchers.set(lead, batcher);
  }
  return seasonBatchers.get(lead)!;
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

import type { OrderRow } from "@/lib/orders/order.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { draftOrder, type OrderRequest } from "./draft_order.ts";
import type { Placed } from "./place_orders.ts";
import { type Extra, withExtras } from "./price_extras.ts";
import { saveOrders } from "./save_orders.ts";

export interface RequestWithoutHolds
  extends Omit<OrderRequest, "holdIds" | "testMode">, Pick<OrderRow, "currency" | "testMode"> {
  /** At least one, and none of an event. They become its lines 1, 2 and so on. */
  extras: Extra[];
}

/** Places an order that is for no event. Its id alone keeps it single, so make that with `derivedId`. */
export async function placeWithoutHolds(
  tx: Tx,
  services: PaymentServices,
  request: RequestWithoutHolds,
): Promise<Placed> {
  const { orderId, extras, currency } = request;
  await tx`select pg_advisory_xact_lock(hashtextextended(${`order ${orderId}`}, 0))`;
  const [earlier] = await readOrders(tx, [orderId]);
  if (earlier) return { order: earlier, created: false };
  const [{ number, now }] = await tx<{ number: number; now: Date }[]>`
    select nextval('order_numbers') as number, clock_timestamp() as now`;
  const priced = withExtras({ items: [], promos: [], lines: [], currency, total: 0 }, extras, orderId);
  const terms = request.terms([], priced.total, now);
  const order = draftOrder({ ...request, holdIds: [] }, priced, terms, number, now);
  await saveOrders(tx, services, [{ order, events: [], terms, spendings: [] }]);
  return { order, created: true };
}

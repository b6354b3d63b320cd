import { type BasketItem, loadBasket } from "@/lib/checkout/basket.ts";
import { findHold, type Hold, isLive } from "@/lib/inventory/hold.ts";
import type { Granted } from "@/lib/inventory/hold_places.ts";
import type { Order } from "@/lib/orders/order.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import type { Ctx } from "@/web/http/define.ts";
import { basketHoldIds, putInBasket, takeFromBasket } from "./basket_cookies.ts";

/** After this long, a buyer who comes back has begun afresh and needs no word of what lapsed. */
const MENTION_LAPSED_MS = 3_600_000;

/** What has become of the holds that a browser has put in its basket. */
export interface BrowserBasket {
  live: BasketItem[];
  /** Those that ran out a short while ago, and whose event the buyer has not chosen again. */
  lapsed: BasketItem[];
  orders: Order[];
  /** The holds whose cookies have served their purpose. */
  spentIds: string[];
}

export async function findHolds({ state: { services } }: Ctx, ids: string[]): Promise<Hold[]> {
  const holds = await Promise.all(ids.map((id) => findHold(services.db.sql, id)));
  return holds.filter((hold) => hold !== undefined);
}

export async function readBasket(ctx: Ctx, ids = basketHoldIds(ctx.req)): Promise<BrowserBasket> {
  const { services } = ctx.state;
  const items = await loadBasket(services, await findHolds(ctx, ids));
  const nowMs = Date.now();
  const live = items.filter(({ hold }) => isLive(hold, nowMs));
  const lapsed = items.filter(({ hold }) =>
    !hold.orderId && !isLive(hold, nowMs) && +hold.expiresAt > nowMs - MENTION_LAPSED_MS &&
    !live.some(({ event }) => event.id === hold.eventId)
  );
  const orderIds = [...new Set(items.flatMap(({ hold }) => hold.orderId ?? []))];
  const orders = orderIds.length > 0 ? await readOrders(services.db.sql, orderIds) : [];
  const kept = [
    ...[...live, ...lapsed].map(({ hold }) => hold.id),
    ...orders.flatMap(({ status, holdIds }) => status === "pending" ? holdIds : []),
  ];
  return { live, lapsed, orders, spentIds: ids.filter((id) => !kept.includes(id)) };
}

/** Leads on to the checkout. A lone hold has its own address, which needs no cookie. */
export function addToBasket(
  ctx: Ctx,
  { live, lapsed, spentIds }: BrowserBasket,
  { hold, split }: Granted,
): Response {
  const replaced = lapsed.filter(({ event }) => event.id === hold.eventId).map((item) => item.hold.id);
  const alone = [...live, ...lapsed].every((item) => [hold.id, ...replaced].includes(item.hold.id));
  const path = alone
    ? `/holds/${hold.id}${split ? "?split" : ""}`
    : `/basket${split ? `?split=${hold.id}` : ""}`;
  return putInBasket(ctx, takeFromBasket(ctx, ctx.redirect(path, 303), [...spentIds, ...replaced]), [hold]);
}

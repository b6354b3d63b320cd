// A move keeps its state in its address: the tickets, the performance, and a key that leads to its hold.
import { movable, ticketsToMove } from "@/lib/box_office/plan_move.ts";
import { findSaleHold, type SaleHold } from "@/lib/box_office/sale_hold.ts";
import { getNights, type Night } from "@/lib/changes/rules.ts";
import type { Event } from "@/lib/events/event.ts";
import { getEvent } from "@/lib/events/find_event.ts";
import { liveTickets, type OrderTicket } from "@/lib/orders/order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import type { StaffsOrder } from "@/web/auth/staff_order.ts";
import { requireRole } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";
import { filledParams, orderAtCounter } from "./counter.ts";

export interface Moving extends StaffsOrder {
  night: Night;
  tickets: OrderTicket[];
  key: string;
}

export interface Target {
  to: Event;
  hold: SaleHold;
}

/** `?event=` names the performance to leave, and `?from=` its places. By default, all that can go. */
export async function readMoving(ctx: Ctx): Promise<Moving | Response> {
  const { staff, order } = await orderAtCounter(ctx);
  const { event, from, to, key = crypto.randomUUID() } = filledParams(ctx);
  // The second half of a double click finds the tickets gone, and is shown where they went.
  const made = to && (await readTarget(ctx, { staff, order, key }, to)).hold.current?.orderId;
  if (made) {
    return ctx.redirect(
      `/admin/orders/${(await getOrder(ctx.state.services.db, made)).reference}?done=moved`,
      303,
    );
  }

  const back = ctx.redirect(`/admin/orders/${order.reference}`, 303);
  const [night, another] = (await getNights(ctx.state.services, order))
    .filter((each) => event === undefined || event === String(each.event.id));
  if (!night || another) return back;
  const places = from?.split("-").map(Number);
  const named = places
    ? liveTickets(night.order).filter(({ placeId }) => places.includes(placeId))
    : movable(night.order);
  if (named.length === 0 || named.length < (places?.length ?? 0)) return back;
  return { staff, order, night, tickets: ticketsToMove(night, named.map(({ id }) => id)), key };
}

export async function readTarget(
  ctx: Ctx,
  { staff, order, key }: Pick<Moving, "staff" | "order" | "key">,
  slug: string,
): Promise<Target> {
  const { services } = ctx.state;
  const to = await getEvent(services, slug);
  requireRole(ctx, "box_office", to.id);
  return { to, hold: await findSaleHold(services.db.sql, staff, to, `move ${order.id} ${key}`) };
}

export function movePath({ order, night, tickets, key }: Moving, to: string, step?: "seats"): string {
  const from = tickets.map(({ placeId }) => placeId).join("-");
  const params = new URLSearchParams({ event: String(night.event.id), from, key, to, ...step && { step } });
  return `/admin/orders/${order.reference}/move?${params}`;
}

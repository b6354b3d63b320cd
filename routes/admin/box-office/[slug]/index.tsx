import { SellPage } from "@/components/box_office/SellPage.tsx";
import { readReference } from "@/lib/box_office/order_query.ts";
import { findSaleHold } from "@/lib/box_office/sale_hold.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { holdPlaces, STAFF_ORDER_LIMIT } from "@/lib/inventory/hold_places.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readForm } from "@/web/http/body.ts";
import { counterMap, problemOf, type Refused } from "@/web/admin/counter.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readSeatRequest } from "@/web/buying/seat_picking.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

// The sale's key is in the address, so Back and a reload find the seats that it holds.

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const key = ctx.url.searchParams.get("sale");
    const sale = key && await findSaleHold(ctx.state.services.db.sql, staff, event, key);
    if (!sale || sale.current?.orderId) return newSale(ctx, 303);
    return await show(ctx, event, sale.current);
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const key = ctx.url.searchParams.get("sale");
    const sale = key && await findSaleHold(services.db.sql, staff, event, key);
    if (!sale || sale.current?.orderId) return newSale(ctx, 307);

    const { hall } = await services.inventory.stockOf(event);
    const held = await orRefusal(() =>
      holdPlaces(services, event, readSeatRequest(form, hall), "staff", sale)
    );
    const payment = `${ctx.url.pathname}/pay?${new URLSearchParams({ sale: key })}`;
    if (!(held instanceof Refusal)) return ctx.redirect(held.split ? `${payment}&split` : payment, 303);
    // The seats may have gone to the first half of a double click.
    const { current } = await findSaleHold(services.db.sql, staff, event, key);
    if (current && !sale.current) return ctx.redirect(payment, 303);
    return await show(ctx, event, current, { form, refusal: held });
  },
});

function newSale(ctx: Ctx, status: 303 | 307): Response {
  const query = new URLSearchParams(ctx.url.searchParams);
  query.set("sale", crypto.randomUUID());
  query.delete("lapsed");
  return ctx.redirect(`${ctx.url.pathname}?${query}`, status);
}

async function show(ctx: Ctx, event: Event, hold?: Hold, refused?: Refused): Promise<Response> {
  const { services: { inventory }, t } = ctx.state;
  const stock = await inventory.stockOf(event);
  ctx.state.title = t("Sell · {title}", { title: event.title });
  return await ctx.render(
    <SellPage
      event={event}
      map={{ ...counterMap(ctx, event, stock, refused), mine: hold?.placeIds, max: STAFF_ORDER_LIMIT }}
      free={stock.view.free}
      offersWheelchairs={stock.hall.wheelchairIds.length > 0}
      last={readReference(ctx.url.searchParams.get("last") ?? "")}
      lapsed={!hold && ctx.url.searchParams.has("lapsed")}
      typed={refused?.form.values ?? {}}
      problem={refused && problemOf(refused.refusal)}
    />,
    refused && answerTo(refused.refusal),
  );
}

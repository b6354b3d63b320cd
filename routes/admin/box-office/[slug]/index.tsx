import { SellPage } from "@/components/box_office/SellPage.tsx";
import { noteSaleHold } from "@/lib/box_office/open_sales.ts";
import { readReference } from "@/lib/box_office/order_query.ts";
import type { Event } from "@/lib/events/event.ts";
import { holdPlaces } from "@/lib/inventory/hold_places.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readForm } from "@/web/http/body.ts";
import { problemOf, type Refused, sellingMap } from "@/web/admin/counter.ts";
import { counterEvent } from "@/web/admin/counter_event.ts";
import {
  eventListHref,
  paymentHref,
  readSale,
  type Sale,
  type SaleNight,
  unfinishedSales,
  whyNotAdd,
  withoutNight,
} from "@/web/admin/counter_sale.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readSeatRequest } from "@/web/buying/seat_picking.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await counterEvent(ctx);
    const sale = await readSale(ctx, event);
    if (!sale || sale.orderId) return newSale(ctx, 303);
    return await show(ctx, event, sale);
  },

  async POST(ctx) {
    const { event, staff } = await counterEvent(ctx);
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const sale = await readSale(ctx, event);
    if (!sale || sale.orderId) return newSale(ctx, 307);

    const { hall } = await services.inventory.stockOf(event);
    const known = nightOf(sale, event);
    // Noted first, so that no hold exists which cannot be found.
    await noteSaleHold(services.db.sql, staff, sale.key, known.id);
    const held = whyNotAdd(sale, event) ??
      await orRefusal(() => holdPlaces(services, event, readSeatRequest(form, hall), "staff", known));
    const payment = paymentHref(sale);
    if (!(held instanceof Refusal)) return ctx.redirect(held.split ? `${payment}&split` : payment, 303);
    // The seats may have gone to the first half of a double click.
    const since = (await readSale(ctx, event))!;
    if (nightOf(since, event).current && !known.current) return ctx.redirect(payment, 303);
    return await show(ctx, event, since, { form, refusal: held });
  },
});

function nightOf({ nights }: Sale, { id }: Event): SaleNight {
  return nights.find(({ event }) => event.id === id)!;
}

function newSale(ctx: Ctx, status: 303 | 307): Response {
  const kept = [...ctx.url.searchParams].filter(([name]) => name === "last" || name === "section");
  return ctx.redirect(
    `${ctx.url.pathname}?${new URLSearchParams([...kept, ["sale", crypto.randomUUID()]])}`,
    status,
  );
}

async function show(ctx: Ctx, event: Event, sale: Sale, refused?: Refused): Promise<Response> {
  const { services: { inventory }, t } = ctx.state;
  const hold = nightOf(sale, event).current;
  const { nights } = withoutNight(sale, event.id);
  const soFar = hold ? sale : { ...sale, nights };
  const stock = await inventory.stockOf(event);
  const unfinished = (await unfinishedSales(ctx)).filter(({ key, resumeHref, holds }) =>
    resumeHref && key !== sale.key && holds.some(({ eventId }) => eventId === event.id)
  );
  ctx.state.title = t("Sell · {title}", { title: event.title });
  return await ctx.render(
    <SellPage
      event={event}
      map={{ ...await sellingMap(ctx, event, stock, refused), mine: hold?.placeIds }}
      unfinished={unfinished}
      free={stock.view.free}
      offersWheelchairs={stock.hall.wheelchairIds.length > 0}
      last={readReference(ctx.url.searchParams.get("last") ?? "")}
      lapsed={!hold && ctx.url.searchParams.has("lapsed")}
      others={nights.length === 0
        ? undefined
        : { nights, paymentHref: paymentHref(soFar), eventListHref: eventListHref(soFar) }}
      typed={refused?.form.values ?? {}}
      problem={refused && problemOf(refused.refusal)}
    />,
    refused && answerTo(refused.refusal),
  );
}

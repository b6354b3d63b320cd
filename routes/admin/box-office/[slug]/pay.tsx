import { PaymentPage } from "@/components/box_office/PaymentPage.tsx";
import { saleSchema, sellHolds } from "@/lib/box_office/sell.ts";
import { loadBasket } from "@/lib/checkout/basket.ts";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { holdExpired } from "@/lib/inventory/hold.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { eventIdOf } from "@/lib/platform/ids.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { parseAmount } from "@/lib/platform/money.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { typedAmount } from "@/web/admin/counter.ts";
import {
  eventListHref,
  heldPart,
  holdsOf,
  mapHref,
  paymentHref,
  readSale,
  type Sale,
  typedChoices,
  withChoices,
  withoutNight,
} from "@/web/admin/counter_sale.ts";
import { priceAsTyped, readConcessions } from "@/web/buying/price_choices.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

type Typed = FormState["values"];

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    return await show(ctx, event);
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const { values } = await readForm(ctx.req);
    const sale = await readSale(ctx, event);
    const answer = sale && !sale.orderId
      ? await orRefusal(() => act(ctx, staff, event, sale, values))
      : undefined;
    return answer instanceof Response ? answer : await show(ctx, event, { values, refusal: answer });
  },
});

/** Does what the pressed button says. Without an answer, the page shows where the sale has got to. */
async function act(
  ctx: Ctx,
  staff: Staff,
  event: Event,
  sale: Sale,
  typed: Typed,
): Promise<Response | undefined> {
  const { services, t } = ctx.state;
  const holds = holdsOf(sale);
  if (typed.remove) return await remove(ctx, sale, eventIdOf(typed.remove, msg("There is no such hold.")));
  if (typed.intent === "release") {
    for (const { id } of holds) await releaseHold(services, id);
    return ctx.redirect(`/admin/box-office/${event.slug}`, 303);
  }
  if (holds.length === 0) return;
  if (typed.intent === "add") return ctx.redirect(eventListHref(withChoices(heldPart(sale), typed)), 303);
  if (typed.intent !== "sell") return;
  // Complimentary tickets cost nothing either way, so the total would not show that a performance is gone.
  if (holds.length < sale.nights.length) throw holdExpired();
  const input = parseInput(saleSchema, {
    ...typed,
    concessions: readConcessions(typed, holds),
    promoCode: typed.promoCode?.trim(),
    expectedTotal: Number(typed.expectedTotal),
    cashReceived: typedAmount(typed, "cashReceived", event.currency),
    language: t.language,
  });
  await sellHolds(services, staff, holds.map(({ id }) => id), input);
}

/** The form is posted again to the address of what is left, so that it keeps what was typed. */
async function remove(ctx: Ctx, sale: Sale, eventId: number): Promise<Response | undefined> {
  const night = sale.nights.find(({ event }) => event.id === eventId);
  if (!night) return;
  if (night.current) await releaseHold(ctx.state.services, night.current.id);
  const rest = withoutNight(sale, eventId);
  return rest.nights.length > 0
    ? ctx.redirect(paymentHref(rest), 307)
    : ctx.redirect("/admin/box-office", 303);
}

/** The payment form, or wherever the sale has got to. */
async function show(ctx: Ctx, event: Event, posted?: FormState): Promise<Response> {
  const { services, t } = ctx.state;
  const sale = await readSale(ctx, event);
  if (!sale) return ctx.redirect(`/admin/box-office/${event.slug}`, 303);
  const typed = posted?.values ?? typedChoices(sale);
  if (sale.orderId) {
    const { reference } = await getOrder(services.db, sale.orderId);
    const cash = parseAmount(typed.cashReceived ?? "", event.currency);
    return ctx.redirect(`/admin/orders/${reference}/print?sold${cash === null ? "" : `&cash=${cash}`}`, 303);
  }
  const held = { ...heldPart(sale), choices: {} };
  const holds = holdsOf(held);
  if (holds.length === 0) return ctx.redirect(`${mapHref(held, event)}&lapsed`, 303);

  const items = await loadBasket(services, holds);
  const code = await orRefusal(() => parseInput(saleSchema.pick({ promoCode: true }), { ...typed }));
  const { priced, refusal: unpriced } = await priceAsTyped(services.db.sql, items, {
    concessions: readConcessions(typed, holds),
    promoCode: code instanceof Refusal ? undefined : code.promoCode,
  });
  const refusal = posted?.refusal ?? (code instanceof Refusal ? code : unpriced);
  const lastEvent = items[items.length - 1].event;
  const seatsHref = (event: Event): string => mapHref(withChoices(held, typed), event);
  ctx.state.title = t("Take payment · {title}", { title: lastEvent.title });
  return await ctx.render(
    <PaymentPage
      {...{ priced, typed, refusal, seatsHref }}
      action={paymentHref(held)}
      lapsed={sale.nights.filter(({ current }) => !current).map(({ event }) => event)}
      split={ctx.url.searchParams.has("split")}
    />,
    refusal && answerTo(refusal),
  );
}

import { PaymentPage } from "@/components/box_office/PaymentPage.tsx";
import { takesLinks } from "@/lib/box_office/booking_terms.ts";
import { keepTyped, keptTyped } from "@/lib/box_office/open_sales.ts";
import { sellHolds } from "@/lib/box_office/sell.ts";
import { loadBasket } from "@/lib/checkout/basket.ts";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { holdExpired } from "@/lib/inventory/hold.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import type { Order } from "@/lib/orders/order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { eventIdOf } from "@/lib/platform/ids.ts";
import { parseAmount } from "@/lib/platform/money.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { callerSearch, withPickedCustomer } from "@/web/admin/counter_customer.ts";
import { counterEvent, counterPath } from "@/web/admin/counter_event.ts";
import { saleFigures } from "@/web/admin/counter_figures.ts";
import { readSaleForm, saleErrors, worthKeeping } from "@/web/admin/counter_form.ts";
import {
  eventListHref,
  heldPart,
  holdsOf,
  mapHref,
  paymentHref,
  readSale,
  type Sale,
  withoutNight,
} from "@/web/admin/counter_sale.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

type Typed = FormState["values"];

/** A sale of twenty full holds has a field for each of 4,000 seats. */
const MAX_FORM_BYTES = 256 * 1024;

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await counterEvent(ctx);
    return await show(ctx, staff, event);
  },

  async POST(ctx) {
    const { event, staff } = await counterEvent(ctx);
    const values = await withPickedCustomer(ctx, staff, (await readForm(ctx.req, MAX_FORM_BYTES)).values);
    const sale = await readSale(ctx, event);
    if (values.intent === "figures") return await answerFigures(ctx, staff, sale, values);
    const answer = sale && !sale.orderId
      ? await orRefusal(() => act(ctx, staff, event, sale, values))
      : undefined;
    return answer instanceof Response ? answer : await show(ctx, staff, event, { values, refusal: answer });
  },
});

/** For the island that keeps the total current. */
async function answerFigures(ctx: Ctx, staff: Staff, sale: Sale | null, typed: Typed): Promise<Response> {
  const { services } = ctx.state;
  if (!sale || sale.orderId) throw holdExpired();
  await keepTyped(services.db.sql, staff, sale.key, worthKeeping(typed));
  if (sale.nights.some(({ current }) => !current)) throw holdExpired();
  const { figures } = await saleFigures(ctx, await loadBasket(services, holdsOf(sale)), typed);
  return Response.json(figures);
}

/** Does what the pressed button says. Without an answer, the page shows where the sale has got to. */
async function act(
  ctx: Ctx,
  staff: Staff,
  event: Event,
  sale: Sale,
  typed: Typed,
): Promise<Response | undefined> {
  const { services } = ctx.state;
  const holds = holdsOf(sale);
  await keepTyped(services.db.sql, staff, sale.key, typed.intent === "release" ? {} : worthKeeping(typed));
  if (typed.remove) return await remove(ctx, sale, eventIdOf(typed.remove, msg("There is no such hold.")));
  if (typed.intent === "release") {
    for (const { id } of holds) await releaseHold(services, id);
    return ctx.redirect(counterPath(event), 303);
  }
  if (holds.length === 0) return;
  if (typed.intent === "add") return ctx.redirect(eventListHref(heldPart(sale)), 303);
  // Enter in the field that finds a customer presses the same button as anywhere else, and must not sell.
  if (typed.intent !== "sell" || typed.findCustomer?.trim()) return;
  if (typed.customerId || typed.donation || typed.suggestedDonation) requireUnconfined(ctx, "box_office");
  // Complimentary tickets cost nothing either way, so the total would not show that a performance is gone.
  if (holds.length < sale.nights.length) throw holdExpired();
  const input = readSaleForm(typed, await loadBasket(services, holds));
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
async function show(ctx: Ctx, staff: Staff, event: Event, posted?: FormState): Promise<Response> {
  const { services, t } = ctx.state;
  const sale = await readSale(ctx, event);
  if (!sale) return ctx.redirect(counterPath(event), 303);
  if (sale.orderId) {
    await keepTyped(services.db.sql, staff, sale.key, {});
    return ctx.redirect(soldHref(await getOrder(services.db, sale.orderId), posted?.values), 303);
  }
  const typed = posted?.values ?? await keptTyped(services.db.sql, staff, sale.key);
  const held = heldPart(sale);
  const holds = holdsOf(held);
  if (holds.length === 0) return ctx.redirect(`${mapHref(held, event)}&lapsed`, 303);

  const items = await loadBasket(services, holds);
  const { figures, offered, refusal: unpriced } = await saleFigures(ctx, items, typed);
  const refusal = posted && (posted.refusal ?? unpriced);
  const events = items.map((item) => item.event);
  ctx.state.title = t("Take payment · {title}", { title: events[events.length - 1].title });
  return await ctx.render(
    <PaymentPage
      {...{ items, figures, offered, typed, refusal }}
      errors={saleErrors(typed, refusal)}
      caller={await callerSearch(ctx, staff, typed)}
      action={paymentHref(held)}
      seatsHref={(event) => mapHref(held, event)}
      takesLinks={takesLinks(services, events)}
      lapsed={sale.nights.filter(({ current }) => !current).map(({ event }) => event)}
      split={ctx.url.searchParams.has("split")}
    />,
    refusal && answerTo(refusal),
  );
}

function soldHref(order: Order, typed: Typed = {}): string {
  const page = `/admin/orders/${order.reference}`;
  if (isOpenBooking(order)) return `${page}?done=booked`;
  const cash = typed.payment === "cash" ? parseAmount(typed.cashReceived ?? "", order.currency) : null;
  return `${page}/print?sold${cash === null ? "" : `&cash=${cash}`}`;
}

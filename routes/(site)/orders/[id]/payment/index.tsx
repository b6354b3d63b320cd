import { PaymentNotStarted, PaymentReady, PaymentTurn } from "@/components/orders/PaymentTurn.tsx";
import { pathAfterOrdering } from "@/web/buying/payment_page.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";
import { abandonPayment } from "@/lib/checkout/abandon_payment.ts";
import { awaitsPage, endedWithoutPage, placeInTurn, whyNoPage } from "@/lib/checkout/start_payment.ts";
import { isLive } from "@/lib/inventory/hold.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { hasSeatsInBasket, putInBasket } from "@/web/buying/basket_cookies.ts";
import { findHolds } from "@/web/buying/browser_basket.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";
import { reloadAfter } from "@/web/http/refresh.ts";

const REFRESH_SECONDS = { soonest: 2, latest: 15 };

export const handler = define.handlers({
  GET: showTurn,
  POST: async (ctx) => byIntent(await readForm(ctx.req), { resume, cancel })(ctx),
});

/** It moves on by the Refresh header, which needs no script and is not bound by the policy on forms. */
async function showTurn(ctx: Ctx): Promise<Response> {
  const { services, t } = ctx.state;
  const order = await getOrder(services.db, ctx.params.id);
  if (order.status === "pending" && order.paymentUrl) {
    const response = await renderPrivate(
      ctx,
      t("It is your turn to pay"),
      <PaymentReady url={order.paymentUrl} />,
    );
    response.headers.set("refresh", `0; url=${order.paymentUrl}`);
    return response;
  }
  if (order.status === "cancelled" && await endedWithoutPage(services, order)) {
    const refusal = await whyNoPage(services, order);
    return await renderPrivate(
      ctx,
      t("The payment could not be started"),
      <PaymentNotStarted why={refusal.text} />,
      refusal,
    );
  }
  if (!awaitsPage(services, order)) return ctx.redirect(`/orders/${order.id}`, 303);
  const place = await placeInTurn(services, order);
  const response = await renderPrivate(
    ctx,
    t("Waiting for your turn to pay"),
    <PaymentTurn order={order} place={place} />,
  );
  const seconds = Math.min(
    Math.max(Math.floor(place.seconds / 3), REFRESH_SECONDS.soonest),
    REFRESH_SECONDS.latest,
  );
  response.headers.set("refresh", reloadAfter(seconds, ctx.url));
  return response;
}

async function resume(ctx: Ctx): Promise<Response> {
  return ctx.redirect(pathAfterOrdering(ctx, await getOrder(ctx.state.services.db, ctx.params.id)), 303);
}

/** The holds go back in the basket, those that have lapsed too, so that the basket can name them. */
async function cancel(ctx: Ctx): Promise<Response> {
  const { id, holdIds } = await abandonPayment(ctx.state.services, ctx.params.id);
  const holds = await findHolds(ctx, holdIds);
  if (!holds.some((hold) => isLive(hold))) return ctx.redirect(`/orders/${id}`, 303);
  // A renewal has its own page, and must not be released with a basket.
  if (holds[0].firm) return ctx.redirect(`/holds/${holds[0].id}`, 303);
  const path = holds.length > 1 || hasSeatsInBasket(ctx.req) ? "/basket" : `/holds/${holds[0].id}`;
  return putInBasket(ctx, ctx.redirect(path, 303), holds);
}

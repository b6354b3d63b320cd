import { abandonPayment } from "@/lib/checkout/abandon_payment.ts";
import { startPayment } from "@/lib/checkout/start_payment.ts";
import { isLive } from "@/lib/inventory/hold.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { hasSeatsInBasket, putInBasket } from "@/web/buying/basket_cookies.ts";
import { findHolds } from "@/web/buying/browser_basket.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";

export const handler = define.handlers({
  POST: async (ctx) => byIntent(await readForm(ctx.req), { resume, cancel })(ctx),
});

async function resume(ctx: Ctx): Promise<Response> {
  const { services } = ctx.state;
  const { id, paymentUrl } = await startPayment(services, await getOrder(services.db, ctx.params.id));
  return ctx.redirect(paymentUrl ?? `/orders/${id}`, 303);
}

/** The holds go back in the basket, those that have lapsed too, so that the basket can name them. */
async function cancel(ctx: Ctx): Promise<Response> {
  const { id, holdIds } = await abandonPayment(ctx.state.services, ctx.params.id);
  const holds = await findHolds(ctx, holdIds);
  if (!holds.some((hold) => isLive(hold))) return ctx.redirect(`/orders/${id}`, 303);
  const path = holds.length > 1 || hasSeatsInBasket(ctx.req) ? "/basket" : `/holds/${holds[0].id}`;
  return putInBasket(ctx, ctx.redirect(path, 303), holds);
}

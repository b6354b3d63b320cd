import { findHold, isLive } from "@/lib/inventory/hold.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { abandonPayment } from "@/lib/checkout/abandon_payment.ts";
import { startPayment } from "@/lib/checkout/start_payment.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const next = await byIntent(await readForm(ctx.req), { resume, cancel })(ctx);
    return ctx.redirect(next ?? `/orders/${ctx.params.id}`, 303);
  },
});

async function resume({ state: { services }, params }: Ctx): Promise<string | null> {
  return (await startPayment(services, await getOrder(services.db, params.id))).paymentUrl;
}

async function cancel({ state: { services }, params }: Ctx): Promise<string | null> {
  const { holdId } = await abandonPayment(services, params.id);
  const hold = await findHold(services.db.sql, holdId);
  return hold && isLive(hold) ? `/holds/${holdId}` : null;
}

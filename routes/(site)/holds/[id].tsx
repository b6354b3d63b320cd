import { RestOfBasket } from "@/components/checkout/BasketNotices.tsx";
import { loadBasket } from "@/lib/checkout/basket.ts";
import { latestHold } from "@/lib/checkout/hold_again.ts";
import { sortBasket } from "@/lib/checkout/sort_basket.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { getHold, type Hold, holdExpired, isLive } from "@/lib/inventory/hold.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { eventOfHold } from "@/lib/inventory/season_hold.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { renewalIdOfHold } from "@/lib/renewals/renewal.ts";
import { withChosenAddress } from "@/web/buying/address_slip.ts";
import { basketHoldIds, putInBasket, takeFromBasket } from "@/web/buying/basket_cookies.ts";
import { readBasket } from "@/web/buying/browser_basket.ts";
import { extendEach, pay } from "@/web/buying/checkout_form.ts";
import { NOT_POSTED, type Posted, showCheckout } from "@/web/buying/checkout_page.tsx";
import { readConcessions } from "@/web/buying/price_choices.ts";
import { retakeSeats } from "@/web/buying/retake_seats.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, NOT_POSTED),

  async POST(ctx) {
    const { services } = ctx.state;
    const values = withChosenAddress((await readForm(ctx.req)).values);
    const { intent } = values;
    if (intent === "retake") return await retake(ctx, values);
    const hold = await holdOf(ctx);
    const answer = await orRefusal(async () => {
      if (intent === "release" || "remove" in values) {
        await releaseHold(services, hold.id);
        const path = eventPath(await eventOfHold(services, hold));
        return takeFromBasket(ctx, ctx.redirect(`${path}#tickets`, 303), [hold.id]);
      }
      // A hold from a link joins the basket only by a button, as whoever else has the link can open its order.
      if (intent === "add" || intent === "join") {
        return putInBasket(ctx, ctx.redirect(intent === "add" ? "/" : "/basket", 303), [hold]);
      }
      if (intent === "extend") await extendEach(ctx, [hold]);
      if (!intent) return await pay(ctx, [hold.id], [hold], values);
    });
    if (answer instanceof Response) return answer;
    return await show(ctx, { typed: values, concessions: readConcessions(values, [hold]), refusal: answer });
  },
});

/** The address of a hold that ended leads to the one that took its seats again. */
async function holdOf({ state: { services }, params }: Ctx): Promise<Hold> {
  return await latestHold(services, await getHold(services.db.sql, params.id));
}

async function retake(ctx: Ctx, values: Record<string, string>): Promise<Response> {
  const { holds, typed, refusals, remember } = await retakeSeats(ctx, [await holdOf(ctx)], values);
  const [refusal] = refusals.values();
  return remember(
    await show(ctx, { typed, concessions: readConcessions(typed, holds), refusal, gone: refusals }),
  );
}

async function show(ctx: Ctx, posted: Posted): Promise<Response> {
  const { services } = ctx.state;
  const hold = await holdOf(ctx);
  if (hold.orderId) return ctx.redirect(`/orders/${hold.orderId}`, 303);
  const renewalId = hold.firm && await renewalIdOfHold(services.db.sql, hold.id);
  if (renewalId) return ctx.redirect(`/renewals/${renewalId}`, 303);
  const [item] = await loadBasket(services, [hold]);
  if (!isLive(hold)) {
    const refusal = posted.gone?.get(hold.id) ?? holdExpired();
    return await showCheckout(ctx, { live: [], lapsed: [item], orders: [] }, { ...posted, refusal });
  }

  const { live: others } = await readBasket(ctx, basketHoldIds(ctx.req).filter((id) => id !== hold.id));
  const news = others.length > 0 &&
    (
      <RestOfBasket
        count={others.length}
        joinable={(await sortBasket(services, [item, ...others])).aside.length === 0}
      />
    );
  return await showCheckout(ctx, { live: [item], lapsed: [], orders: [] }, posted, news);
}

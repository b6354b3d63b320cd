import { MAX_HOLDS } from "@/lib/checkout/basket.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { basketHoldIds, takeFromBasket } from "@/web/buying/basket_cookies.ts";
import { findHolds, readBasket } from "@/web/buying/browser_basket.ts";
import { withChosenAddress } from "@/web/buying/address_slip.ts";
import { extendEach, pay, releaseEach } from "@/web/buying/checkout_form.ts";
import { NOT_POSTED, showCheckout } from "@/web/buying/checkout_page.tsx";
import { readConcessions } from "@/web/buying/price_choices.ts";
import { retakeSeats } from "@/web/buying/retake_seats.ts";
import { type Form, readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => showCheckout(ctx, await readBasket(ctx), NOT_POSTED),

  async POST(ctx) {
    const form = await readForm(ctx.req);
    const typed = withChosenAddress(form.values);
    const { intent, remove } = typed;
    if (intent === "retake") return await retake(ctx, form);
    const shownIds = form.all("hold");
    const shown = await findHolds(ctx, shownIds.slice(0, MAX_HOLDS));
    let leaving: string[] = [];

    const answer = await orRefusal(async () => {
      if (remove !== undefined || intent === "release") {
        const holds = remove === undefined ? shown : await findHolds(ctx, [remove]);
        await releaseEach(ctx, holds);
        leaving = holds.filter(({ orderId }) => !orderId).map(({ id }) => id);
      } else if (intent === "add") return ctx.redirect("/", 303);
      else if (intent === "extend") await extendEach(ctx, await findHolds(ctx, basketHoldIds(ctx.req)));
      else if (!intent) {
        return takeFromBasket(ctx, await pay(ctx, shownIds, shown, typed), form.all("lapsed"));
      }
    });
    if (answer instanceof Response) return answer;

    const basket = await readBasket(ctx, basketHoldIds(ctx.req).filter((id) => !leaving.includes(id)));
    const posted = { typed, concessions: readConcessions(typed, shown), refusal: answer };
    return takeFromBasket(ctx, await showCheckout(ctx, basket, posted), leaving);
  },
});

async function retake(ctx: Ctx, form: Form): Promise<Response> {
  const present = basketHoldIds(ctx.req);
  const askedIds = [...new Set([...form.all("hold"), ...form.all("lapsed")])].slice(0, MAX_HOLDS);
  const asked = await findHolds(ctx, askedIds);
  const { holds, typed, refusals, remember } = await retakeSeats(ctx, asked, form.values);
  const ids = new Set([...holds.map(({ id }) => id), ...present.filter((id) => !askedIds.includes(id))]);
  const shown = holds.filter(({ id }) => form.all("hold").includes(id));
  const concessions = [
    ...readConcessions(typed, shown),
    ...readConcessions(typed, holds).filter(({ holdId }) => !shown.some(({ id }) => id === holdId)),
  ];
  return remember(
    await showCheckout(ctx, await readBasket(ctx, [...ids]), { typed, concessions, gone: refusals }),
  );
}

import { RestOfBasket } from "@/components/checkout/BasketNotices.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { loadBasket } from "@/lib/checkout/basket.ts";
import { sortBasket } from "@/lib/checkout/sort_basket.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { getHold, holdExpired, isLive } from "@/lib/inventory/hold.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { eventOfHold } from "@/lib/inventory/season_hold.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { renewalIdOfHold } from "@/lib/renewals/renewal.ts";
import { basketHoldIds, putInBasket, takeFromBasket } from "@/web/buying/basket_cookies.ts";
import { readBasket } from "@/web/buying/browser_basket.ts";
import { extendEach, pay } from "@/web/buying/checkout_form.ts";
import { NOT_POSTED, type Posted, showCheckout } from "@/web/buying/checkout_page.tsx";
import { readConcessions } from "@/web/buying/price_choices.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, NOT_POSTED),

  async POST(ctx) {
    const { services } = ctx.state;
    const { values } = await readForm(ctx.req);
    const { intent } = values;
    const hold = await getHold(services.db.sql, ctx.params.id);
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

async function show(ctx: Ctx, posted: Posted): Promise<Response> {
  const { services } = ctx.state;
  const hold = await getHold(services.db.sql, ctx.params.id);
  if (hold.orderId) return ctx.redirect(`/orders/${hold.orderId}`, 303);
  const renewalId = hold.firm && await renewalIdOfHold(services.db.sql, hold.id);
  if (renewalId) return ctx.redirect(`/renewals/${renewalId}`, 303);
  const [item] = await loadBasket(services, [hold]);
  if (!isLive(hold)) return await showEnded(ctx, eventPath(item.event));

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

function showEnded(ctx: Ctx, path: string): Promise<Response> {
  const { t } = ctx.state;
  const body = (
    <div class="medium stack">
      <PageHead title={t("Your hold has ended")} />
      <EmptyState
        title={t("The seats are back on sale")}
        action={{ href: `${path}#tickets`, label: t("Choose again") }}
      >
        {t("Nothing was charged. They may still be free if you are quick.")}
      </EmptyState>
    </div>
  );
  return renderPrivate(ctx, t("Your hold has ended"), body, holdExpired());
}

import { CheckoutPage } from "@/components/checkout/CheckoutPage.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getEventById } from "@/lib/events/find_event.ts";
import { getHold, isLive } from "@/lib/inventory/hold.ts";
import { extendHold, releaseHold } from "@/lib/inventory/hold_changes.ts";
import { priceBasket, type PriceChoices } from "@/lib/checkout/price_basket.ts";
import { checkOut, checkoutSchema } from "@/lib/checkout/checkout.ts";
import { paymentChoices } from "@/lib/payments/choices.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { readConcessions } from "@/web/buying/price_choices.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, {}),

  async POST(ctx) {
    const { services } = ctx.state;
    const { values } = await readForm(ctx.req);
    const hold = await getHold(services.db.sql, ctx.params.id);
    const event = await getEventById(services, hold.eventId);
    const answer = await orRefusal(async () => {
      if (values.intent === "release") {
        await releaseHold(services, hold.id);
        return ctx.redirect(`/events/${event.slug}#tickets`, 303);
      }
      if (values.intent === "extend") await extendHold(services, event, hold.id);
      if (values.intent) return undefined;
      const concessions = readConcessions(values, hold.placeIds);
      const expectedTotal = values.expectedTotal ? Number(values.expectedTotal) : undefined;
      const input = parseInput(checkoutSchema, { ...values, concessions, expectedTotal });
      const { order } = await checkOut(services, [hold.id], input, ctx.state.t.language);
      return ctx.redirect((order.status === "pending" && order.paymentUrl) || `/orders/${order.id}`, 303);
    });
    return answer instanceof Response ? answer : await show(ctx, values, answer);
  },
});

async function show(ctx: Ctx, typed: Record<string, string>, refused?: Refusal): Promise<Response> {
  const { services, brand, t } = ctx.state;
  const hold = await getHold(services.db.sql, ctx.params.id);
  if (hold.orderId) return ctx.redirect(`/orders/${hold.orderId}`, 303);
  const event = await getEventById(services, hold.eventId);
  if (!isLive(hold)) return await showEnded(ctx, event.slug);

  const hall = await getHall(services, event.planId);
  const price = (choices: PriceChoices) =>
    priceBasket(services.db.sql, [{ event: event, hall, hold }], choices);
  const concessions = readConcessions(typed, hold.placeIds);
  const wanted = await orRefusal(() => price({ concessions, promoCode: typed.promoCode?.trim() }));
  // A faulty code must not cost the buyer their choice of prices, nor the page.
  const priced = wanted instanceof Refusal ? await price({ concessions }).catch(() => price({})) : wanted;
  const refusal = refused ?? (wanted instanceof Refusal ? wanted : undefined);
  ctx.state.title = t("Checkout");
  return await ctx.render(
    <CheckoutPage
      {...{ event, hold, priced, typed, refusal }}
      choices={paymentChoices(services, event)}
      split={ctx.url.searchParams.has("split")}
      hasTerms={brand.terms !== ""}
    />,
    refusal && answerTo(refusal),
  );
}

function showEnded(ctx: Ctx, slug: string): Promise<Response> {
  const { t } = ctx.state;
  ctx.state.title = t("Your hold has ended");
  return ctx.render(
    <div class="medium stack">
      <PageHead title={t("Your hold has ended")} />
      <EmptyState
        title={t("The seats are back on sale")}
        action={{ href: `/events/${slug}#tickets`, label: t("Choose again") }}
      >
        {t("Nothing was charged. They may still be free if you are quick.")}
      </EmptyState>
    </div>,
    { status: 410 },
  );
}

import { PaymentPage } from "@/components/box_office/PaymentPage.tsx";
import { findSaleHold } from "@/lib/box_office/sale_hold.ts";
import { saleSchema, sellHolds } from "@/lib/box_office/sell.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { priceBasket, type PriceChoices, type PricedBasket } from "@/lib/checkout/price_basket.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { parseAmount } from "@/lib/platform/money.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { readForm } from "@/web/http/body.ts";
import { typedAmount } from "@/web/admin/counter.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { readConcessions } from "@/web/buying/price_choices.ts";
import { answerTo } from "@/web/http/problem.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    return await show(ctx, event, staff, EMPTY_FORM);
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const { services } = ctx.state;
    const { values } = await readForm(ctx.req);
    const hold = await ownHold(ctx, event, staff);
    const answer = hold && !hold.orderId && await orRefusal(async () => {
      if (values.intent === "release") {
        await releaseHold(services, hold.id);
        return ctx.redirect(`/admin/box-office/${event.slug}`, 303);
      }
      if (values.intent !== "sell") return;
      const input = parseInput(saleSchema, {
        ...values,
        concessions: readConcessions(values, hold.placeIds),
        promoCode: values.promoCode?.trim(),
        expectedTotal: Number(values.expectedTotal),
        cashReceived: typedAmount(values, "cashReceived", event.currency),
      });
      await sellHolds(services, staff, [hold.id], input);
    });
    if (answer instanceof Response) return answer;
    return await show(ctx, event, staff, { values, refusal: answer || undefined });
  },
});

async function ownHold(ctx: Ctx, event: Event, staff: Staff): Promise<Hold | undefined> {
  return (await findSaleHold(ctx.state.services.db.sql, staff, event, ctx.url.searchParams.get("sale") ?? ""))
    .current;
}

/** The payment form, or wherever the sale has got to. */
async function show(ctx: Ctx, event: Event, staff: Staff, { values, refusal }: FormState): Promise<Response> {
  const { services } = ctx.state;
  const sale = new URLSearchParams({ sale: ctx.url.searchParams.get("sale") ?? "" });
  const mapHref = `/admin/box-office/${event.slug}?${sale}`;
  const hold = await ownHold(ctx, event, staff);
  if (!hold) return ctx.redirect(`${mapHref}&lapsed`, 303);
  if (hold.orderId) {
    const { reference } = await getOrder(services.db, hold.orderId);
    const cash = parseAmount(values.cashReceived ?? "", event.currency);
    return ctx.redirect(`/admin/orders/${reference}/print?sold${cash === null ? "" : `&cash=${cash}`}`, 303);
  }

  const hall = await getHall(services, event.planId);
  const price = (choices: PriceChoices): Promise<PricedBasket> =>
    priceBasket(services.db.sql, [{ event: event, hall, hold }], choices);
  const concessions = readConcessions(values, hold.placeIds);
  const wanted = await orRefusal(() => {
    const { promoCode } = parseInput(saleSchema.pick({ promoCode: true }), { ...values });
    return price({ concessions, promoCode });
  });
  const priced = wanted instanceof Refusal ? await price({ concessions }).catch(() => price({})) : wanted;
  refusal ??= wanted instanceof Refusal ? wanted : undefined;
  ctx.state.title = ctx.state.t("Take payment · {title}", { title: event.title });
  return await ctx.render(
    <PaymentPage
      {...{ event, hold, priced, mapHref, refusal }}
      typed={values}
      split={ctx.url.searchParams.has("split")}
    />,
    refusal && answerTo(refusal),
  );
}

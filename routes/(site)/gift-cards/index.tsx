import { BuyCardPage } from "@/components/gift_cards/BuyCardPage.tsx";
import { buyGiftCard, cardPurchaseSchema, waysToBuyCard } from "@/lib/checkout/buy_gift_card.ts";
import { getCardSales } from "@/lib/gift_cards/sales.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { typedAmount } from "@/web/admin/counter.ts";
import { pathAfterOrdering } from "@/web/buying/payment_page.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { keepForBack } from "@/web/http/private_page.tsx";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, EMPTY_FORM),

  async POST(ctx) {
    const { services, t } = ctx.state;
    const { values } = await readForm(ctx.req);
    const answer = await orRefusal(async () => {
      const { currency } = await getCardSales(services);
      const amount = typedAmount(values, "amount", currency) ?? Number(values.suggested);
      const key = isUuid(values.key ?? "") ? values.key : crypto.randomUUID();
      const input = parseInput(cardPurchaseSchema, { ...values, amount });
      const { order } = await buyGiftCard(services, input, t.language, key);
      return ctx.redirect(pathAfterOrdering(ctx, order), 303);
    });
    return answer instanceof Response
      ? answer
      : keepForBack(ctx, await show(ctx, { values, refusal: answer }));
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { services, brand, t } = ctx.state;
  const sales = await getCardSales(services);
  if (!sales.onSale) return ctx.redirect("/gift-cards/balance", 303);
  ctx.state.title = t("Gift cards");
  return await ctx.render(
    <BuyCardPage
      {...{ sales, refusal }}
      choices={waysToBuyCard(services, sales)}
      hasTerms={brand.terms !== ""}
      typed={values}
    />,
    refusal && answerTo(refusal),
  );
}

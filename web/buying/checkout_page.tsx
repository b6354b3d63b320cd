import type { ComponentChildren } from "preact";
import { CheckoutPage } from "@/components/checkout/CheckoutPage.tsx";
import { NothingToPay } from "@/components/checkout/NothingToPay.tsx";
import { offerHint } from "@/lib/checkout/basket_offers.ts";
import { sortBasket } from "@/lib/checkout/sort_basket.ts";
import { paymentChoices } from "@/lib/payments/choices.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Concession } from "@/lib/pricing/quote.ts";
import { getGuides } from "@/lib/venues/guide.ts";
import type { Ctx } from "@/web/http/define.ts";
import { keepForBack, renderPrivate } from "@/web/http/private_page.tsx";
import { updateBasket } from "./basket_cookies.ts";
import type { BrowserBasket } from "./browser_basket.ts";
import { extrasAsTyped, onOffer } from "./extra_choices.ts";
import { cardField } from "./gift_card_field.ts";
import { priceAsTyped } from "./price_choices.ts";

/** What the page's form sent, and what was wrong with it. */
export interface Posted {
  typed: Record<string, string>;
  concessions: Concession[];
  refusal?: Refusal;
  /** Why lapsed holds' seats could not be taken again, by their ids. */
  gone?: Map<string, Refusal>;
}

export const NOT_POSTED: Posted = { typed: {}, concessions: [] };

/** The page of a basket, or of one hold. */
export async function showCheckout(
  ctx: Ctx,
  { live, lapsed, orders }: Omit<BrowserBasket, "spentIds">,
  posted: Posted,
  news?: ComponentChildren,
): Promise<Response> {
  const { services, brand, t } = ctx.state;
  const { together, aside } = await sortBasket(services, live);
  const { typed, gone } = posted;
  if (together.length === 0) {
    const title = lapsed.length > 0 ? t("Your hold has ended") : t("Your basket");
    const body = <NothingToPay {...{ title, aside, lapsed, orders, typed, gone }} />;
    return keepForBack(ctx, await renderPrivate(ctx, title, body, posted.refusal));
  }

  const concessions = posted.concessions.filter(({ holdId }) =>
    together.some(({ hold }) => hold.id === holdId)
  );
  const choices = paymentChoices(services, ...together.map(({ event }) => event));
  // A free event may take no money online.
  const offered = await onOffer(services, together, choices.length > 0);
  if (choices.length === 0) offered.offers = offered.offers.filter(({ addOn }) => addOn.amount === 0);
  const { extras, refusal: ofExtras } = await extrasAsTyped(typed, offered);
  const asTyped = await priceAsTyped(services.db.sql, together, {
    ...extras,
    concessions,
    promoCode: typed.promoCode?.trim(),
  });
  const refusal = posted.refusal ?? asTyped.refusal ?? ofExtras;
  const splitId = ctx.url.searchParams.get("split");
  const body = (
    <CheckoutPage
      {...{ aside, lapsed, gone, typed, refusal, news }}
      priced={asTyped.priced}
      guides={await getGuides(services, together.map(({ event }) => event))}
      hint={await offerHint(services, asTyped.priced.items)}
      choices={choices}
      offered={offered}
      unpaid={orders.filter(({ status }) => status === "pending")}
      split={together.find(({ hold }) => (splitId === "" ? ctx.params.id : splitId) === hold.id)?.event}
      card={await cardField(ctx, typed, together[0].event, asTyped.priced.total)}
      hasTerms={brand.terms !== ""}
    />
  );
  return updateBasket(
    ctx,
    keepForBack(ctx, await renderPrivate(ctx, t("Checkout"), body, refusal)),
    live.map(({ hold }) => hold),
  );
}

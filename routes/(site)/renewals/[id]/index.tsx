import { RenewalEnded, RenewalPage } from "@/components/renewals/RenewalPage.tsx";
import { appealFor } from "@/lib/extras/donation_appeal.ts";
import { paymentChoices } from "@/lib/payments/choices.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { decline, openRenewal, renew, renewSchema } from "@/lib/renewals/answer.ts";
import { buyerOf } from "@/lib/renewals/renewal.ts";
import { getGuides } from "@/lib/venues/guide.ts";
import { askAboutSlip, withChosenAddress } from "@/web/buying/address_slip.ts";
import { extrasAsTyped, readExtras } from "@/web/buying/extra_choices.ts";
import { cardField, readCardChoices, screenGiftCards } from "@/web/buying/gift_card_field.ts";
import { pathAfterOrdering } from "@/web/buying/payment_page.ts";
import { chosenPrices, priceRenewal } from "@/web/buying/renewing.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { keepForBack, renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    const { services, t } = ctx.state;
    const { id } = ctx.params;
    const values = withChosenAddress((await readForm(ctx.req)).values);
    const answer = await orRefusal(async () => {
      if (values.intent === "decline") {
        await decline(services, id);
        return ctx.redirect(ctx.url.pathname, 303);
      }
      if (values.intent) return undefined;
      const { name, email, phone, payment, holdId } = values;
      const opened = await openRenewal(services, id);
      const input = parseInput(renewSchema, {
        ...{ name, email, phone, payment, holdId },
        ...readCardChoices(values),
        marketing: !!values.marketing,
        concessions: chosenPrices(opened, values),
        donation: readExtras(values, opened.season.currency).donation,
        expectedTotal: Number(values.expectedTotal),
      });
      askAboutSlip(values);
      await screenGiftCards(ctx, input);
      const { order } = await renew(services, id, input, t.language);
      return ctx.redirect(pathAfterOrdering(ctx, order), 303);
    });
    return answer instanceof Response ? answer : keepForBack(ctx, await show(ctx, values, answer));
  },
});

async function show(ctx: Ctx, typed: Record<string, string> = {}, refusal?: Refusal): Promise<Response> {
  const { services, brand, t } = ctx.state;
  const opened = await openRenewal(services, ctx.params.id);
  const { event, season, renewal } = opened;
  if (renewal.newOrderId) return ctx.redirect(`/orders/${renewal.newOrderId}`, 303);
  if (!event) return await renderPrivate(ctx, t.own(season.title), <RenewalEnded {...opened} />, refusal);
  const choices = paymentChoices(services, ...event.season.nights);
  const appeal = choices.length > 0 ? await appealFor(services, event.currency) : null;
  const asTyped = await extrasAsTyped(typed, { offers: [], appeal });
  refusal ??= asTyped.refusal;
  const priced = await priceRenewal(ctx, opened, typed, asTyped.extras);
  const body = (
    <RenewalPage
      {...{ ...opened, event, priced, choices, appeal, refusal }}
      card={await cardField(ctx, typed, event, priced?.total ?? 0)}
      guides={await getGuides(services, [event])}
      hasTerms={brand.terms !== ""}
      typed={{ ...buyerOf(renewal), ...typed }}
    />
  );
  return await renderPrivate(
    ctx,
    t("Renew for {title}", { title: ctx.state.t.own(season.title) }),
    body,
    refusal,
  );
}

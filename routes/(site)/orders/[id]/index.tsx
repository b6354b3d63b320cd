import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { OrderCards } from "@/components/gift_cards/OrderCards.tsx";
import { PayWithCard } from "@/components/gift_cards/PayWithCard.tsx";
import { OrderPage } from "@/components/orders/OrderPage.tsx";
import { getNights } from "@/lib/changes/rules.ts";
import { addressSchema, correctAddress, mayCorrectAddress } from "@/lib/checkout/correct_address.ts";
import { payBookingWithCard, takesCardOnline } from "@/lib/checkout/pay_with_card.ts";
import { onlineWays } from "@/lib/checkout/payment_link.ts";
import { refreshPayment } from "@/lib/checkout/reconcile.ts";
import { documentsOf } from "@/lib/documents/read_documents.ts";
import { lookUpSchema } from "@/lib/gift_cards/look_up.ts";
import { cardsOfOrder } from "@/lib/gift_cards/read_cards.ts";
import { getCardSales } from "@/lib/gift_cards/sales.ts";
import { msg } from "@/lib/i18n/message.ts";
import { worthOf } from "@/lib/ledger/line.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { withRemarks } from "@/lib/orders/remarks.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { problemOf } from "@/web/admin/counter.ts";
import { codesToShow } from "@/lib/tickets/shown_codes.ts";
import { hasSeatsInBasket } from "@/web/buying/basket_cookies.ts";
import { screenGiftCards } from "@/web/buying/gift_card_field.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { keepForBack, renderPrivate } from "@/web/http/private_page.tsx";

const DONE = {
  returned: msg("The tickets are returned. The summary shows what you get back."),
  readdressed: msg("The address is corrected, and the mail is on its way."),
};

export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    const { services, client } = ctx.state;
    const { values } = await readForm(ctx.req);
    const { id } = await getOrder(services.db, ctx.params.id);
    const answer = await orRefusal(async () => {
      if (values.intent === "address") {
        await correctAddress(services, id, parseInput(addressSchema, values).email, client);
        return ctx.redirect(`/orders/${id}?done=readdressed`, 303);
      }
      const { code } = parseInput(lookUpSchema, { code: values.giftCard });
      await screenGiftCards(ctx, { giftCards: [code] });
      await payBookingWithCard(services, id, code, values.key);
      return ctx.redirect(`/orders/${id}`, 303);
    });
    return answer instanceof Response ? answer : keepForBack(ctx, await show(ctx, values, answer));
  },
});

async function show(ctx: Ctx, typed: Record<string, string> = {}, refusal?: Refusal): Promise<Response> {
  const { services, t } = ctx.state;
  const { order: found, waiting } = await refreshPayment(
    services,
    await getOrder(services.db, ctx.params.id),
  );
  const order = await withRemarks(services, t, found);
  const nights = await getNights(services, order);
  const online = onlineWays(services, order, nights.map(({ event }) => event));
  // Any other order has at most its receipt, which the summary links to.
  const mayHaveMore = isBooking(order) || worthOf(order.lines) < order.total;
  const documents = mayHaveMore ? await documentsOf(services.db.sql, order) : [];
  const news = (
    <>
      <Done url={ctx.url} messages={DONE} />
      {hasSeatsInBasket(ctx.req) && <BasketReminder />}
    </>
  );
  const error = refusal && problemOf(refusal);
  const address = {
    open: await mayCorrectAddress(services.db.sql, order),
    ...typed.intent === "address" && { typed: typed.email, error },
  };
  const giftCards = (await getCardSales(services)).inUse && (
    <>
      <OrderCards orderId={order.id} cards={await cardsOfOrder(services.db.sql, order.id)} />
      {takesCardOnline(order) && (
        <PayWithCard typed={typed.giftCard} error={address.error ? undefined : error} />
      )}
    </>
  );
  const body = (
    <OrderPage
      {...{ order, nights, waiting, online, documents, address, giftCards, news }}
      codes={await codesToShow(services)}
      wallets={services.wallets.offer}
    />
  );
  return await renderPrivate(ctx, t("Order {reference}", { reference: order.reference }), body, refusal);
}

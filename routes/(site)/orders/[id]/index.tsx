import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { OrderPage } from "@/components/orders/OrderPage.tsx";
import { getNights } from "@/lib/changes/rules.ts";
import { onlineWays } from "@/lib/checkout/payment_link.ts";
import { refreshPayment } from "@/lib/checkout/reconcile.ts";
import { documentsOf } from "@/lib/documents/read_documents.ts";
import { msg } from "@/lib/i18n/message.ts";
import { worthOf } from "@/lib/ledger/line.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { hasSeatsInBasket } from "@/web/buying/basket_cookies.ts";
import { define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

const DONE = { returned: msg("The tickets are returned. The summary shows what you get back.") };

export const handler = define.handlers({
  async GET(ctx) {
    const { services, t } = ctx.state;
    const { order, waiting } = await refreshPayment(services, await getOrder(services.db, ctx.params.id));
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
    const body = (
      <OrderPage {...{ order, nights, waiting, online, documents, news }} codes={services.codes} />
    );
    return await renderPrivate(ctx, t("Order {reference}", { reference: order.reference }), body);
  },
});

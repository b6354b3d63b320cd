import { page } from "fresh";
import { PageHead } from "@/components/ui/PageHead.tsx";

import { wantedEvents } from "@/lib/orders/order.ts";
import { eventsOf, getOrder } from "@/lib/orders/read_order.ts";
import { confirmEmail } from "@/lib/checkout/pay_later.ts";
import { define } from "@/web/http/define.ts";

// Mail scanners open links, so opening this one confirms nothing: the button does.
export const handler = define.handlers({
  async GET(ctx) {
    const { services } = ctx.state;
    const order = await getOrder(services.db, ctx.params.id);
    if (order.status !== "pending") return ctx.redirect(`/orders/${order.id}`, 303);
    ctx.state.title = ctx.state.t("Confirm your reservation");
    return page({ order, events: await eventsOf(services, { eventIds: wantedEvents(order) }) });
  },

  async POST(ctx) {
    await confirmEmail(ctx.state.services, ctx.params.id, ctx.url.searchParams.get("key") ?? "");
    return ctx.redirect(`/orders/${ctx.params.id}`, 303);
  },
});

export default define.page<typeof handler>(({ data: { order, events }, state: { t } }) => (
  <div class="narrow stack">
    <PageHead
      title={t("Confirm your reservation")}
      lead={events.map(({ id, title, startsAt, timeZone }) => (
        <span key={id}>
          {t.own(title)} · {t.time(startsAt, timeZone)}
          <br />
        </span>
      ))}
    />
    <form method="post" class="card stack">
      <p>
        {t(
          "Confirm that {email} is your address. We will then keep the seats of order {reference} and tell you how to pay.",
          { email: order.email, reference: order.reference },
        )}
      </p>
      <button type="submit" class="button primary wide">{t("Confirm my reservation")}</button>
    </form>
  </div>
));

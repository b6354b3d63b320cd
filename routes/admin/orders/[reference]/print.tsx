import { PrintPage } from "@/components/box_office/PrintPage.tsx";
import { buyersTickets, ofEvents } from "@/lib/orders/order.ts";
import { orderAtCounter } from "@/web/admin/counter.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { order, events } = await orderAtCounter(ctx);
    const { services: { codes }, t } = ctx.state;
    const query = ctx.url.searchParams;
    // A transferred ticket is printed only on its own, for its holder.
    const transferred = order.tickets.find((ticket) => ticket.holderKey && ticket.id === query.get("ticket"));
    const valid = (transferred ? [transferred] : buyersTickets(order)).filter(({ status }) =>
      status === "valid"
    );
    const tickets = events.flatMap((event) =>
      ofEvents(valid, [event.id]).map((ticket) => ({
        event,
        ticket,
        code: codes.sign(ticket, order.testMode),
      }))
    );
    const cash = query.get("cash") ?? "";
    const first = events.find(({ id }) => id === order.eventIds[0])!;
    const sale = { cashReceived: /^\d{1,12}$/.test(cash) ? Number(cash) : null, slug: first.slug };
    ctx.state.title = t("Tickets · {title}", { title: events.length > 1 ? order.reference : first.title });
    return await ctx.render(
      <PrintPage
        {...{ order, tickets }}
        pdfHref={transferred
          ? `/tickets/${transferred.holderKey}/tickets.pdf`
          : `/orders/${order.id}/tickets.pdf`}
        sale={query.has("sold") ? sale : undefined}
      />,
    );
  },
});

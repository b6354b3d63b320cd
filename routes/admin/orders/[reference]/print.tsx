import { PrintPage } from "@/components/box_office/PrintPage.tsx";
import { buyersTickets } from "@/lib/orders/order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { staffOrder } from "@/web/admin/counter.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, orderId } = await staffOrder(ctx);
    const { services: { db, codes }, t } = ctx.state;
    const query = ctx.url.searchParams;
    const order = await getOrder(db, orderId);
    // A transferred ticket is printed only on its own, for its holder.
    const transferred = order.tickets.find((ticket) => ticket.holderKey && ticket.id === query.get("ticket"));
    const tickets = (transferred ? [transferred] : buyersTickets(order)).filter((ticket) =>
      ticket.status === "valid"
    )
      .map((ticket) => ({ ticket, code: codes.sign(ticket, order.testMode) }));
    const cash = query.get("cash") ?? "";
    ctx.state.title = t("Tickets · {title}", { title: event.title });
    return await ctx.render(
      <PrintPage
        {...{ event, order, tickets }}
        pdfHref={transferred
          ? `/tickets/${transferred.holderKey}/tickets.pdf`
          : `/orders/${order.id}/tickets.pdf`}
        sale={query.has("sold") ? { cashReceived: /^\d{1,12}$/.test(cash) ? Number(cash) : null } : undefined}
      />,
    );
  },
});

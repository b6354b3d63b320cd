import { page } from "fresh";
import { Done } from "@/components/events_admin/Done.tsx";
import { ChangeLinks } from "@/components/orders/ChangeLinks.tsx";
import { PendingPayment } from "@/components/orders/PendingPayment.tsx";
import { Totals } from "@/components/orders/Totals.tsx";
import { TicketCard } from "@/components/tickets/TicketCard.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getNights } from "@/lib/changes/rules.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { buyersTickets, type Order, soldTickets } from "@/lib/orders/order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { refreshPayment } from "@/lib/checkout/reconcile.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { define } from "@/web/http/define.ts";

const TITLES: Record<Order["status"], Message> = {
  paid: msg("Your tickets"),
  pending: msg("Waiting for payment"),
  cancelled: msg("Order cancelled"),
  refunded: msg("Order refunded"),
};

export const handler = define.handlers({
  async GET(ctx) {
    const { services } = ctx.state;
    const { order, waiting } = await refreshPayment(services, await getOrder(services.db, ctx.params.id));
    ctx.state.title = ctx.state.t("Order {reference}", { reference: order.reference });
    ctx.state.head = <meta name="robots" content="noindex" />;
    const event = await getEventById(services, order.eventId);
    return page({ waiting, standing: (await getNights(services, order))[0] });
  },
});

export default define.page<typeof handler>(({ data: { waiting, standing }, state: { services, t }, url }) => {
  const { order, event } = standing;
  const valid = buyersTickets(order).filter((ticket) => ticket.status === "valid");
  const path = `/orders/${order.id}`;
  return (
    <div class="stack">
      <PageHead
        title={order.status === "paid" && valid.length === 0 ? t("Your order") : t(TITLES[order.status])}
        lead={`${t("Order {reference}", { reference: order.reference })} · ${event.title} · ${
          t.time(event.startsAt, event.timeZone)
        }`}
      >
        {valid.length > 0 && (
          <>
            <a class="button primary" href={`${path}/tickets.pdf`}>{t("Download PDF")}</a>
            <a class="button" href={`${path}/event.ics`}>{t("Add to calendar")}</a>
          </>
        )}
      </PageHead>
      <Done
        url={url}
        messages={{ returned: t("The tickets are returned. The summary shows what you get back.") }}
      />
      {event.status === "cancelled" && (
        <Notice tone="danger" title={t("This event has been cancelled")}>
          {t("What you paid is refunded in full.")}
        </Notice>
      )}
      {order.status === "cancelled" && event.status !== "cancelled" && (
        <Notice tone="warning">
          {t("This order was cancelled or not paid in time, and its seats are back on sale.")}{" "}
          <a href={`/events/${event.slug}#tickets`}>{t("Choose seats again")}</a>
        </Notice>
      )}
      <div class="two-column">
        <section class="stack" aria-labelledby="tickets-title">
          <h2 id="tickets-title" class="visually-hidden">{t("Tickets")}</h2>
          <PendingPayment {...{ order, event, waiting }} />
          {valid.length > 0 && (
            <div class="no-print">
              <Notice tone="success">
                {t(
                  "Show a code at the door, on your phone or on paper. Keep this page's address to yourself: it is the key to your tickets.",
                )}
              </Notice>
            </div>
          )}
          {valid.map((ticket) => (
            <TicketCard
              key={ticket.id}
              {...{ event, ticket }}
              code={services.codes.sign(ticket, order.testMode)}
              testMode={order.testMode}
              caption={order.reference}
            />
          ))}
          {valid.length === 0 && order.status !== "pending" && (
            <p class="muted">{t("This order has no valid tickets.")}</p>
          )}
        </section>
        <div class="stack">
          <section class="card stack no-print" aria-labelledby="summary-title">
            <h2 id="summary-title">{t("Summary")}</h2>
            <Totals
              {...order}
              lines={soldTickets(order).map((ticket) => ({
                ...ticket,
                label: [
                  t(placeName(ticket)),
                  ticket.priceName && `(${ticket.priceName})`,
                  ticket.voidReason && `– ${ticket.voidReason.replaceAll("_", " ")}`,
                ].filter(Boolean).join(" "),
              }))}
            />
            <p class="muted small">{[order.name, order.email].filter(Boolean).join(" · ")}</p>
            {order.receiptNumber !== null && <a href={`${path}/receipt.pdf`}>{t("Download receipt")}</a>}
          </section>
          <ChangeLinks standing={standing} />
        </div>
      </div>
    </div>
  );
});

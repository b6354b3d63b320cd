import { TicketCard } from "@/components/tickets/TicketCard.tsx";
import { AppleWalletLinks } from "@/components/tickets/WalletLinks.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getTransferred } from "@/lib/orders/transferred.ts";
import { codesToShow } from "@/lib/tickets/shown_codes.ts";
import { getGuide, remarksOn } from "@/lib/venues/guide.ts";
import { define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  async GET(ctx) {
    const { services, t } = ctx.state;
    const { event, tickets } = await getTransferred(services, ctx.params.key);
    const guide = await getGuide(services, event);
    const show = await codesToShow(services);
    const { apple, google } = services.wallets.offer;
    const path = `/tickets/${ctx.params.key}`;
    const isOne = tickets.length === 1;
    const body = (
      <div class="medium stack">
        <PageHead title={isOne ? t("Your ticket") : t("Your tickets")}>
          <a class="button primary" href={`${path}/tickets.pdf`}>{t("Download PDF")}</a>
          {apple && <AppleWalletLinks path={path} count={tickets.length} />}
          <a class="button" href={`${path}/event.ics`}>{t("Add to calendar")}</a>
          <a class="button" href={`/events/${event.slug}`}>{t("About the event")}</a>
        </PageHead>
        <div class="no-print">
          <Notice tone="success">
            {isOne
              ? t(
                "This ticket was given to you. Show its code at the door, and keep this page's address to yourself.",
              )
              : t(
                "These tickets were given to you. Show their codes at the door, and keep this page's address to yourself.",
              )}
          </Notice>
        </div>
        <h2 class="visually-hidden">{isOne ? t("Ticket") : t("Tickets")}</h2>
        {tickets.map((ticket) => (
          <TicketCard
            key={ticket.id}
            event={event}
            ticket={{ ...ticket, remarks: remarksOn(t, guide, ticket.placeId) }}
            {...show(ticket, event.testMode)}
            googlePath={google ? path : undefined}
            testMode={event.testMode}
            caption={ticket.holderName ?? ""}
          />
        ))}
      </div>
    );
    const title = t.own(event.title);
    return await renderPrivate(
      ctx,
      isOne ? t("Your ticket for {title}", { title }) : t("Tickets for {title}", { title }),
      body,
    );
  },
});

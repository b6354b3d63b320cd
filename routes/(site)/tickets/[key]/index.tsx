import { TicketCard } from "@/components/tickets/TicketCard.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getTransferred } from "@/lib/changes/transfer.ts";
import { getGuide, remarksOn } from "@/lib/venues/guide.ts";
import { define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  async GET(ctx) {
    const { services, t } = ctx.state;
    const { event, ticket } = await getTransferred(services, ctx.params.key);
    const remarks = remarksOn(t, await getGuide(services, event), ticket.placeId);
    const body = (
      <div class="medium stack">
        <PageHead title={t("Your ticket")}>
          <a class="button primary" href={`/tickets/${ticket.holderKey}/tickets.pdf`}>{t("Download PDF")}</a>
          <a class="button" href={`/events/${event.slug}`}>{t("About the event")}</a>
        </PageHead>
        <div class="no-print">
          <Notice tone="success">
            {t(
              "This ticket was given to you. Show its code at the door, and keep this page's address to yourself.",
            )}
          </Notice>
        </div>
        <h2 class="visually-hidden">{t("Ticket")}</h2>
        <TicketCard
          event={event}
          ticket={{ ...ticket, remarks }}
          code={services.codes.sign(ticket, event.testMode)}
          testMode={event.testMode}
          caption={ticket.holderName ?? ""}
        />
      </div>
    );
    return await renderPrivate(
      ctx,
      t("Your ticket for {title}", { title: ctx.state.t.own(event.title) }),
      body,
    );
  },
});

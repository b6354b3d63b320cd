import type { JSX } from "preact";
import { NotOnSale } from "@/components/event/NotOnSale.tsx";
import type { EventPageData } from "@/components/event/EventPage.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import SeatMap from "@/islands/SeatMap.tsx";
import { creditFor } from "@/lib/exchanges/settle_exchange.ts";
import { counted } from "@/lib/platform/counted.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";

interface NewSeatsPageProps extends EventPageData {
  /** Those to give up. */
  tickets: Ticket[];
  /** This page, and the step before it. */
  href: string;
  backHref: string;
}

const list = new Intl.ListFormat("en");

export function NewSeatsPage(props: NewSeatsPageProps): JSX.Element {
  const { event, map, state, admitted, soldOut, hold, refusal, tickets, href, backHref, locale } = props;
  const open = state === "open" && admitted;
  return (
    <div class="stack">
      <PageHead
        title="Choose your new seats"
        lead={`${event.title} · ${formatTime(event.startsAt, event.timeZone, locale)}`}
        back={{ href: backHref, label: "Change tickets or date" }}
      />
      <p>
        Choose <strong>{counted(tickets.length, "seat")}</strong> in place of{" "}
        {list.format(tickets.map(shortPlaceLabel))}. You have{" "}
        <strong>{formatMoney(creditFor(tickets), event.currency, locale)}</strong> to put toward the price.
      </p>
      {!open && <NotOnSale {...props} />}
      {open && refusal && <Notice tone="danger">{refusal.message}</Notice>}
      {open && soldOut && !hold && <Notice tone="warning">This date is sold out just now.</Notice>}
      {open && (
        <>
          <form method="post" class="actions">
            <button type="submit" class="button" name="count" value={tickets.length}>
              Find the best seats for me
            </button>
          </form>
          <form method="post">
            <SeatMap {...map} max={tickets.length} sectionHref={`${href}&section=`} submitLabel="Continue" />
          </form>
        </>
      )}
    </div>
  );
}

import type { JSX } from "preact";
import { NotOnSale } from "@/components/event/NotOnSale.tsx";
import type { EventPageData } from "@/components/event/EventPage.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import SeatMap from "@/islands/SeatMap.tsx";
import { creditFor } from "@/lib/exchanges/trade.ts";
import { list, money, msg } from "@/lib/i18n/message.ts";
import type { OrderTicket } from "@/lib/orders/order.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";

interface NewSeatsPageProps extends EventPageData {
  /** Those to give up. */
  tickets: OrderTicket[];
  /** This page, and the step before it. */
  href: string;
  backHref: string;
}

export function NewSeatsPage(props: NewSeatsPageProps): JSX.Element {
  const t = useWords();
  const { event, map, state, admitted, soldOut, hold, refusal, tickets, href, backHref } = props;
  const open = state === "open" && admitted;
  return (
    <div class="stack">
      <PageHead
        title={t("Choose your new seats")}
        lead={`${t.own(event.title)} · ${t.time(event.startsAt, event.timeZone)}`}
        back={{ href: backHref, label: t("Change tickets or date") }}
      />
      <p>
        <Rich
          text={msg(
            "Choose <b>{count, plural, one {# seat} other {# seats}}</b> in place of {places}. You have <b>{credit}</b> to put toward the price.",
            {
              count: tickets.length,
              places: list(tickets.map(shortPlaceLabel)),
              credit: money(creditFor(tickets), event.currency),
            },
          )}
          tags={{ b: (text) => <strong>{text}</strong> }}
        />
      </p>
      {!open && <NotOnSale {...props} />}
      {open && refusal && <Notice tone="danger">{t(refusal.text)}</Notice>}
      {open && soldOut && !hold && <Notice tone="warning">{t("This date is sold out just now.")}</Notice>}
      {open && (
        <>
          <form method="post" class="actions" data-best-seats>
            <input type="hidden" name="count" value={tickets.length} />
            <button type="submit" class="button">
              {t("Find the best seats for me")}
            </button>
          </form>
          <form method="post">
            <SeatMap
              {...map}
              max={tickets.length}
              sectionHref={`${href}&section=`}
              submitLabel={t("Continue")}
            />
          </form>
        </>
      )}
    </div>
  );
}

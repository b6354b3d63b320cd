import type { JSX } from "preact";
import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { SeasonList } from "@/components/seasons/SeasonList.tsx";
import { LinkedText } from "@/components/ui/LinkedText.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import SeatMap, { type SeatMapProps } from "@/islands/SeatMap.tsx";
import type { Event, SalesState } from "@/lib/events/event.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { ListedSeason } from "@/lib/seasons/listed_seasons.ts";
import { BestAvailable } from "./BestAvailable.tsx";
import { EventHero } from "./EventHero.tsx";
import { NotOnSale } from "./NotOnSale.tsx";

export interface EventPageData {
  event: Event;
  /** Every date of the show. */
  performances: Event[];
  showSlug?: string;
  /** Those that include the show. */
  seasons: ListedSeason[];
  map: SeatMapProps;
  baseUrl: string;
  /** For this visitor: a presale code makes it open. */
  state: SalesState;
  admitted: boolean;
  soldOut: boolean;
  /** False if no ticket is free and there is no way to pay online. */
  payable: boolean;
  offersWheelchairs: boolean;
  /** The visitor's live hold, or the order that it became. */
  hold?: Hold;
  orderId?: string;
  /** Where the live hold is paid for. */
  checkoutHref?: string;
  /** Seats are waiting in the visitor's basket. */
  hasBasket?: boolean;
  typed: Record<string, string>;
  refusal?: { code: string; text: Message };
}

export function EventPage(data: EventPageData): JSX.Element {
  const t = useWords();
  const { event, state, admitted, orderId } = data;
  return (
    <>
      {state === "draft" && (
        <Notice tone="warning" title={t("Preview")}>
          {t("Only staff can see this draft.")}{" "}
          <a href={`/admin/events/${event.slug}`}>{t("Back to editing")}</a>
        </Notice>
      )}
      {data.hasBasket && <BasketReminder />}
      <EventHero {...data} />
      <section id="tickets" class="stack" aria-labelledby="tickets-title">
        <h2 id="tickets-title">{state === "open" && admitted ? t("Choose your seats") : t("Tickets")}</h2>
        {orderId && (
          <Notice tone="success">
            {t("You have an order for this event.")} <a href={`/orders/${orderId}`}>{t("See your order")}</a>
          </Notice>
        )}
        {state === "draft" || (state === "open" && admitted) ? <Picker {...data} /> : <NotOnSale {...data} />}
      </section>
      <SeasonList seasons={data.seasons} />
      {event.description && (
        <section class="stack prose" aria-labelledby="about-title">
          <h2 id="about-title">{t("About")}</h2>
          <p class="keep-lines">
            <LinkedText text={event.description} />
          </p>
        </section>
      )}
    </>
  );
}

/** The seat map and the form for the best available, of an event or a season. */
export function Picker(
  { event, map, hold, checkoutHref, soldOut, payable, refusal, typed, offersWheelchairs }: EventPageData,
): JSX.Element {
  const t = useWords();
  const action = `${eventPath(event)}${
    map.map.overview && map.map.seats[0] ? `?section=${map.map.seats[0].index}` : ""
  }`;
  const waitlist = !event.season && (
    <a href={`/events/${event.slug}/waitlist`}>{t("Join the waiting list")}</a>
  );
  return (
    <>
      {refusal && <Notice tone="danger">{t(refusal.text)} {refusal.code === "sold_out" && waitlist}</Notice>}
      {!payable && !soldOut && (
        <Notice tone="warning" title={t("Tickets are sold at the box office")}>
          {t("The map shows what is free, but you cannot pay online.")}
        </Notice>
      )}
      {hold && (
        <Notice>
          <Rich
            text={msg(
              "You are holding {count, plural, one {a place} other {# places}}. Change your choice below, or <link>continue to checkout</link>.",
              { count: hold.placeIds.length },
            )}
            tags={{ link: (text) => <a href={checkoutHref}>{text}</a> }}
          />
        </Notice>
      )}
      {soldOut && !hold
        ? <Notice tone="warning" title={t("Sold out")}>{t("Seats sometimes come back.")} {waitlist}</Notice>
        : (
          <form method="post" action={`${action}#tickets`}>
            <BestAvailable map={map} typed={typed} offersWheelchairs={offersWheelchairs} />
          </form>
        )}
      <form method="post" action={`${action}#tickets`}>
        <SeatMap {...map} submitLabel={hold ? t("Update my seats") : t("Reserve seats")} />
      </form>
    </>
  );
}

import type { JSX } from "preact";
import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { SeasonList } from "@/components/seasons/SeasonList.tsx";
import { type OfferedDate, salesBadge } from "@/components/show/sales_badge.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import SeatMap, { type SeatMapProps } from "@/islands/SeatMap.tsx";
import type { Event, SalesState } from "@/lib/events/event.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { ListedSeason } from "@/lib/seasons/listed_seasons.ts";
import { About } from "./About.tsx";
import { BestAvailable } from "./BestAvailable.tsx";
import type { NextStep } from "./BuyBox.tsx";
import { EventHero } from "./EventHero.tsx";
import { NearbyDates, type NearbyDatesProps } from "./NearbyDates.tsx";
import { NotOnSale } from "./NotOnSale.tsx";

export interface EventPageData {
  event: Event;
  /** The event, with its price and how full it is. */
  offered: OfferedDate;
  /** If its show has other dates to offer. */
  nearby?: NearbyDatesProps;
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
  const { event, offered, nearby, state, admitted, orderId, soldOut, hold } = data;
  // Somebody who holds the last seats is not told that there are none.
  const badge = salesBadge(soldOut && hold ? { ...offered, availability: "few" } : offered, state);
  const isChoosing = state === "open" && admitted && (!soldOut || hold);
  return (
    <>
      {state === "draft" && (
        <Notice tone="warning" title={t("Preview")}>
          {t("Only staff can see this draft.")}{" "}
          <a href={`/admin/events/${event.slug}`}>{t("Back to editing")}</a>
        </Notice>
      )}
      {data.hasBasket && <BasketReminder />}
      <EventHero event={event} buying={{ price: offered.price, badge, next: nextStep(data) }} />
      {nearby && <NearbyDates {...nearby} />}
      <section id="tickets" class="stack" aria-labelledby="tickets-title">
        <h2 id="tickets-title">{isChoosing ? t("Choose your seats") : t("Tickets")}</h2>
        {orderId && (
          <Notice tone="success">
            {t("You have an order for this event.")} <a href={`/orders/${orderId}`}>{t("See your order")}</a>
          </Notice>
        )}
        {state === "draft" || (state === "open" && admitted) ? <Picker {...data} /> : <NotOnSale {...data} />}
      </section>
      <SeasonList seasons={data.seasons} />
      <About of={event} />
    </>
  );
}

function nextStep(
  { event, state, admitted, soldOut, payable, checkoutHref }: EventPageData,
): NextStep | null {
  const path = `/events/${event.slug}`;
  if (state === "not_yet") return { href: `${path}/alert`, label: msg("Tell me when sales open") };
  if (state !== "open") return null;
  if (checkoutHref) return { href: checkoutHref, label: msg("Go to checkout") };
  if (soldOut) return { href: `${path}/waitlist`, label: msg("Wait for returns") };
  if (!admitted) return { href: `${path}/queue`, label: msg("Buy tickets") };
  return { href: "#tickets", label: payable ? msg("Buy tickets") : msg("See the seats") };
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
          <>
            <form method="post" action={`${action}#tickets`} data-best-seats>
              <BestAvailable unfolded map={map} typed={typed} offersWheelchairs={offersWheelchairs} />
            </form>
            <form method="post" action={`${action}#tickets`}>
              <SeatMap {...map} submitLabel={hold ? t("Update my seats") : t("Reserve seats")} />
            </form>
          </>
        )}
    </>
  );
}

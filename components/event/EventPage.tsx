import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import SeatMap, { type SeatMapProps } from "@/islands/SeatMap.tsx";
import type { Event, SalesState } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { BestAvailable } from "./BestAvailable.tsx";
import { EventHero } from "./EventHero.tsx";
import { NotOnSale } from "./NotOnSale.tsx";

export interface EventPageData {
  event: Event;
  /** Every date of the show. */
  performances: Event[];
  map: SeatMapProps;
  baseUrl: string;
  locale: string;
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
  typed: Record<string, string>;
  refusal?: { code: string; message: string };
}

export function EventPage(data: EventPageData): JSX.Element {
  const { event, state, admitted, orderId } = data;
  return (
    <>
      {state === "draft" && (
        <Notice tone="warning" title="Preview">
          Only staff can see this draft. <a href={`/admin/events/${event.slug}`}>Back to editing</a>
        </Notice>
      )}
      <EventHero {...data} />
      <section id="tickets" class="stack" aria-labelledby="tickets-title">
        <h2 id="tickets-title">{state === "open" && admitted ? "Choose your seats" : "Tickets"}</h2>
        {orderId && (
          <Notice tone="success">
            You have an order for this event. <a href={`/orders/${orderId}`}>See your order</a>
          </Notice>
        )}
        {state === "draft" || (state === "open" && admitted) ? <Picker {...data} /> : <NotOnSale {...data} />}
      </section>
      {event.description && (
        <section class="stack prose" aria-labelledby="about-title">
          <h2 id="about-title">About</h2>
          <p class="keep-lines">{event.description}</p>
        </section>
      )}
    </>
  );
}

function Picker(
  { event, map, hold, soldOut, payable, refusal, typed, offersWheelchairs }: EventPageData,
): JSX.Element {
  const action = `/events/${event.slug}${
    map.map.overview && map.map.seats[0] ? `?section=${map.map.seats[0].index}` : ""
  }`;
  const waitlist = <a href={`/events/${event.slug}/waitlist`}>Join the waiting list</a>;
  return (
    <>
      {refusal && <Notice tone="danger">{refusal.message} {refusal.code === "sold_out" && waitlist}</Notice>}
      {!payable && !soldOut && (
        <Notice tone="warning" title="Tickets are sold at the box office">
          The map shows what is free, but you cannot pay online.
        </Notice>
      )}
      {hold && (
        <Notice>
          You are holding{" "}
          {hold.placeIds.length === 1 ? "a place" : `${hold.placeIds.length} places`}. Change your choice
          below, or <a href={`/holds/${hold.id}`}>continue to checkout</a>.
        </Notice>
      )}
      {soldOut && !hold
        ? <Notice tone="warning" title="Sold out">Seats sometimes come back. {waitlist}</Notice>
        : (
          <form method="post" action={`${action}#tickets`}>
            <BestAvailable map={map} typed={typed} offersWheelchairs={offersWheelchairs} />
          </form>
        )}
      <form method="post" action={`${action}#tickets`}>
        <SeatMap {...map} submitLabel={hold ? "Update my seats" : "Reserve seats"} />
      </form>
    </>
  );
}

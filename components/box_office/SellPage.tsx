import type { JSX } from "preact";
import { BestAvailable } from "@/components/event/BestAvailable.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import SeatMap, { type SeatMapProps } from "@/islands/SeatMap.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { WHY_NOT_ON_SALE } from "@/lib/events/on_sale.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { TestNotice } from "./TestNotice.tsx";

interface SellPageProps {
  event: Event;
  map: SeatMapProps;
  free: number;
  offersWheelchairs: boolean;
  /** The reference of the sale just made. */
  last: string | null;
  /** This sale had seats, and its hold has ended. */
  lapsed: boolean;
  typed: Record<string, string>;
  problem?: string;
  locale: string;
}

export function SellPage(props: SellPageProps): JSX.Element {
  const { event, map, free, last, lapsed, problem, locale } = props;
  const state = salesState(event);
  const closed = state === "draft" || state === "cancelled";
  const when = formatTime(event.startsAt, event.timeZone, locale);
  return (
    <>
      <PageHead
        title={`Sell: ${event.title}`}
        lead={`${when} · ${event.venueName} · ${free.toLocaleString(locale)} free`}
        back={{ href: "/admin/box-office", label: "Other events" }}
      >
        {last && <a class="button" href={`/admin/orders/${last}`}>Last sale: {last}</a>}
        <a class="button" href={`/admin/orders?event=${event.slug}`}>Find an order</a>
      </PageHead>
      {state !== "open" && (
        <Notice tone={closed ? "warning" : "info"}>
          {WHY_NOT_ON_SALE[state]} {closed ? "Its tickets cannot be sold." : "You can still sell here."}
        </Notice>
      )}
      {!closed && (
        <>
          <TestNotice testMode={event.testMode} />
          {problem && <Notice tone="danger">{problem}</Notice>}
          {lapsed && !problem && (
            <Notice tone="danger">The hold ended, so nothing was sold. Choose the seats again.</Notice>
          )}
          <form method="post">
            <BestAvailable
              map={map}
              typed={props.typed}
              offersWheelchairs={props.offersWheelchairs}
            />
          </form>
          <form method="post">
            <SeatMap {...map} submitLabel="Take payment" />
          </form>
        </>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { BestAvailable } from "@/components/event/BestAvailable.tsx";
import { whenOf } from "@/components/event/night_name.ts";
import { type ListedSale, OpenSales } from "@/components/till/OpenSales.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import StaffMap, { type StaffMapProps } from "@/islands/StaffMap.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { WHY_NOT_ON_SALE } from "@/lib/events/on_sale.ts";
import { SaleSoFar, type SaleSoFarProps } from "./SaleSoFar.tsx";
import { TestNotice } from "./TestNotice.tsx";

interface SellPageProps {
  event: Event;
  map: StaffMapProps;
  /** Other sales that hold seats of this event. */
  unfinished: ListedSale[];
  free: number;
  offersWheelchairs: boolean;
  /** The reference of the sale just made. */
  last: string | null;
  /** This sale had seats, and its hold has ended. */
  lapsed: boolean;
  /** The rest of the sale, if this is not its only performance. */
  others?: SaleSoFarProps & { eventListHref: string };
  typed: Record<string, string>;
  problem?: Message;
}

export function SellPage(props: SellPageProps): JSX.Element {
  const t = useWords();
  const { event, map, free, last, lapsed, others, problem } = props;
  const state = salesState(event);
  const closed = state === "draft" || state === "cancelled";
  const when = [t(whenOf(event)), event.label].filter(Boolean).join(" · ");
  return (
    <>
      <PageHead
        title={t("Sell: {title}", { title: event.title })}
        lead={t("{when} · {venue} · {free, number} free", { when, venue: event.venueName, free })}
        back={{ href: others?.eventListHref ?? "/admin/box-office", label: t("Other events") }}
      >
        {last && (
          <a class="button" href={`/admin/orders/${last}`}>
            {t("Last sale: {reference}", { reference: last })}
          </a>
        )}
        <a class="button" href={`/admin/orders?event=${event.slug}`}>{t("Find an order")}</a>
      </PageHead>
      {others && <SaleSoFar {...others} />}
      <OpenSales sales={props.unfinished} back={event} />
      {state !== "open" && (
        <Notice tone={closed ? "warning" : "info"}>
          {t(WHY_NOT_ON_SALE[state])}{" "}
          {closed ? t("Its tickets cannot be sold.") : t("You can still sell here.")}
        </Notice>
      )}
      {!closed && (
        <>
          <TestNotice testMode={event.testMode} />
          {problem && <Notice tone="danger">{t(problem)}</Notice>}
          {lapsed && !problem && (
            <Notice tone="danger">{t("The hold ended, so nothing was sold. Choose the seats again.")}</Notice>
          )}
          {map.map.sections.some(({ standing }) => !standing) && (
            <form method="post">
              <BestAvailable
                map={map}
                typed={props.typed}
                offersWheelchairs={props.offersWheelchairs}
              />
            </form>
          )}
          <form method="post">
            <StaffMap {...map} submitLabel={t("Take payment")} />
          </form>
        </>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { BuyBox } from "@/components/event/BuyBox.tsx";
import { EventImage } from "@/components/event/EventImage.tsx";
import { type EventPageData, Picker } from "@/components/event/EventPage.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { salesBadge } from "@/components/show/sales_badge.ts";
import { Badge } from "@/components/ui/Badge.tsx";
import { LinkedText } from "@/components/ui/LinkedText.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event } from "@/lib/events/event.ts";
import { performancesOf } from "@/lib/events/season_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { seasonDates } from "@/lib/orders/season_wording.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { singlesTotal } from "@/lib/seasons/single_prices.ts";
import { SeasonNights } from "./SeasonNights.tsx";

/** Without `sale`, none of its nights is left. */
export function SeasonPage({ season, sale }: { season: Season; sale?: EventPageData }): JSX.Element {
  const t = useWords();
  const left = sale ? performancesOf(sale.event) : [];
  const shown = left.length > 0 ? left : season.nights;
  const isOpen = sale?.state === "open" && (!sale.soldOut || sale.hold);
  const note = (night: Event): JSX.Element | false =>
    !left.some(({ id }) => id === night.id) && (
      <Badge>{night.status === "cancelled" ? t("Cancelled") : t("No longer included")}</Badge>
    );
  return (
    <>
      {season.status === "draft" && (
        <Notice tone="warning" title={t("Preview")}>
          {t("Only staff can see this draft.")}{" "}
          <a href={`/admin/seasons/${season.slug}`}>{t("Back to editing")}</a>
        </Notice>
      )}
      {sale?.hasBasket && <BasketReminder />}
      <div class="event-hero">
        <Posters nights={shown} />
        <div class="stack">
          <p class="eyebrow">{t("Season ticket")}</p>
          <h1>{t.own(season.title)}</h1>
          <p class="lead">{t("Your own seat on every night, and one pass for them all.")}</p>
          <dl class="key-values">
            <dt>{t("When")}</dt>
            <dd>{t(seasonDates(shown))}</dd>
            <dt>{t("Where")}</dt>
            <dd>{[shown[0].venueName, shown[0].venueAddress].filter(Boolean).join(", ")}</dd>
          </dl>
          {sale && <Saving {...sale} />}
          {shown[0].testMode && (
            <p class="cluster small muted">
              <Badge tone="warning">{t("Test mode")}</Badge>{" "}
              {t("No money moves, and tickets are marked TEST.")}
            </p>
          )}
          {sale && (
            <BuyBox
              price={sale.offered.price}
              badge={isOpen || sale.soldOut ? salesBadge(sale.offered, sale.state) : null}
              next={isOpen ? { href: "#tickets", label: msg("Buy tickets") } : null}
            />
          )}
        </div>
      </div>
      <div class={season.description ? "two-column" : undefined}>
        <section class="stack" aria-labelledby="nights-title">
          <h2 id="nights-title">{t("Performances")}</h2>
          <SeasonNights nights={season.nights} note={note} linked />
        </section>
        {season.description && (
          <section class="stack prose" aria-labelledby="about-title">
            <h2 id="about-title">{t("About")}</h2>
            <p class="keep-lines">
              <LinkedText text={t.own(season.description)} />
            </p>
          </section>
        )}
      </div>
      <section id="tickets" class="stack" aria-labelledby="tickets-title">
        <h2 id="tickets-title">{isOpen ? t("Choose your seats") : t("Tickets")}</h2>
        {sale
          ? <Sale sale={sale} late={left.length < season.nights.length} />
          : <Notice tone="warning">{t("This season has no performances left to sell.")}</Notice>}
      </section>
    </>
  );
}

function Posters({ nights }: { nights: Event[] }): JSX.Element {
  const ids = [...new Set(nights.flatMap(({ imageId }) => imageId ?? []))];
  if (ids.length < 3) return <EventImage imageId={ids[0] ?? null} sizes="(min-width: 48rem) 45vw, 100vw" />;
  return (
    <div class="season-posters">
      {ids.slice(0, 3).map((id) => (
        <EventImage
          key={id}
          imageId={id}
          sizes="(min-width: 48rem) 30vw, 66vw"
        />
      ))}
    </div>
  );
}

function Saving({ event, map: { prices = [] } }: EventPageData): JSX.Element | null {
  const t = useWords();
  const savings = prices.map(({ category, amount }) =>
    singlesTotal(performancesOf(event), category) - amount
  );
  const most = Math.max(0, ...savings);
  if (most === 0) return null;
  return (
    <p>
      <strong>
        {t("Save up to {amount} a seat on single tickets.", { amount: t.money(most, event.currency) })}
      </strong>
    </p>
  );
}

function Sale({ sale, late }: { sale: EventPageData; late: boolean }): JSX.Element {
  const t = useWords();
  const { event, state, admitted, orderId } = sale;
  const count = performancesOf(event).length;
  if (state !== "open" && state !== "draft") {
    return <Notice tone="warning">{t("This season is not on sale just now.")}</Notice>;
  }
  return (
    <>
      {orderId && (
        <Notice tone="success">
          {t("You have an order for this season.")} <a href={`/orders/${orderId}`}>{t("See your order")}</a>
        </Notice>
      )}
      <p class="muted">
        {t("The map shows the seats that are free on every date.")} {late
          ? t(
            "You pay only for {count, plural, one {the performance that is} other {the # performances that are}} left.",
            { count },
          )
          : t("Each price is for one seat over the whole season.")}
      </p>
      {admitted ? <Picker {...sale} /> : (
        <form method="post" class="card stack">
          <p>{t("We expect a crowd, so tickets are sold through a queue.")}</p>
          <div class="actions">
            <button type="submit" class="button primary">{t("Go to the waiting room")}</button>
          </div>
        </form>
      )}
    </>
  );
}

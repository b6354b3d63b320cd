import type { EventPageData } from "@/components/event/EventPage.tsx";
import { LinkPreview } from "@/components/event/LinkPreview.tsx";
import { SeasonPage } from "@/components/seasons/SeasonPage.tsx";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { noSuchSeason } from "@/lib/seasons/find_season.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { findSeasonOffer, getSeasonOffer } from "@/lib/seasons/season_offer.ts";
import { hasSeatsInBasket } from "@/web/buying/basket_cookies.ts";
import { describeVisitor, eventPageData } from "@/web/buying/event_page.ts";
import { findOwnHold } from "@/web/buying/own_hold.ts";
import { reserveSeats } from "@/web/buying/reserve_seats.ts";
import { toQueue } from "@/web/buying/season_queue.ts";
import { openSection } from "@/web/buying/seat_picking.ts";
import { sharedPage } from "@/web/buying/shared_page.ts";
import { isUnannounced, visibleSeason } from "@/web/buying/visible_season.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { type Answer, answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { services } = ctx.state;
    const season = await visibleSeason(ctx);
    if (season.nights.length === 0) throw noSuchSeason();
    const offer = await findSeasonOffer(services, season);
    if (!offer) return await render(ctx, season);
    const visitor = await describeVisitor(ctx, offer, (await findOwnHold(ctx, offer))?.hold);
    const make = async (hasBasket: boolean): Promise<Response> =>
      render(ctx, season, { ...await eventPageData(ctx, offer, visitor), hasBasket });
    const personal = visitor.hold || (offer.waitingRoom && visitor.admitted);
    if (personal || isUnannounced(season)) return await make(hasSeatsInBasket(ctx.req));
    const { hall } = await services.inventory.stockOf(offer);
    return await sharedPage(
      ctx,
      `${EVENTS_CACHE}season-page/${season.id}/${openSection(ctx, hall)}`,
      1_000,
      make,
    );
  },

  async POST(ctx) {
    const season = await visibleSeason(ctx);
    const offer = await getSeasonOffer(ctx.state.services, season);
    const form = await readForm(ctx.req);
    const own = await findOwnHold(ctx, offer);
    const visitor = await describeVisitor(ctx, offer, own?.hold);
    const refusal = await orRefusal(() => reserveSeats(ctx, offer, form, own, visitor));
    if (!(refusal instanceof Refusal)) return refusal;
    if (refusal.code === "queue_required") return toQueue(ctx, offer);
    const sale = await eventPageData(ctx, offer, visitor, { form, refusal });
    return await render(ctx, season, { ...sale, hasBasket: hasSeatsInBasket(ctx.req) }, answerTo(refusal));
  },
});

function render(ctx: Ctx, season: Season, sale?: EventPageData, answer?: Answer): Promise<Response> {
  const { services: { config: { BASE_URL } }, brand } = ctx.state;
  const [{ imageId, venueName }] = season.nights;
  ctx.state.title = ctx.state.t.own(season.title);
  ctx.state.head = (
    <LinkPreview
      url={`${BASE_URL}/seasons/${season.slug}`}
      siteName={brand.name}
      title={ctx.state.t.own(season.title)}
      text={`${venueName}. ${ctx.state.t.own(season.description)}`}
      image={imageId ? `${BASE_URL}/images/${imageId}` : undefined}
    />
  );
  return ctx.render(<SeasonPage {...{ season, sale }} />, answer);
}

import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { LinkPreview } from "@/components/event/LinkPreview.tsx";
import { ListingPage, listingTitle } from "@/components/listing/ListingPage.tsx";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { list } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { listShows } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { listedSeasons } from "@/lib/seasons/listed_seasons.ts";
import { hasSeatsInBasket } from "@/web/buying/basket_cookies.ts";
import { sharedPage } from "@/web/buying/shared_page.ts";
import { define } from "@/web/http/define.ts";

const PREVIEWED = 4;

export const handler = define.handlers({
  GET(ctx) {
    const { services, brand, t } = ctx.state;
    const search = parseInput(searchSchema, Object.fromEntries(ctx.url.searchParams));
    const isSearch = Object.values(search).some(Boolean);
    const make = async (hasBasket: boolean): Promise<Response> => {
      const listing = await listShows(services, search);
      const seasons = isSearch ? [] : await listedSeasons(services);
      ctx.state.title = t(listingTitle(search));
      const { BASE_URL } = services.config;
      const titles = listing.items.slice(0, PREVIEWED).map(({ show }) => t.own(show.title));
      const imageId = listing.items.find(({ show }) => show.imageId)?.show.imageId ?? brand.logoId;
      ctx.state.head = isSearch ? <meta name="robots" content="noindex" /> : (
        <LinkPreview
          url={`${BASE_URL}/`}
          siteName={brand.name}
          title={`${ctx.state.title} · ${brand.name}`}
          text={titles.length > 0
            ? t("Tickets for {title}", { title: list(titles) })
            : t("New events appear here as soon as they are announced.")}
          image={imageId ? `${BASE_URL}/images/${imageId}` : undefined}
        />
      );
      return await ctx.render(
        <>
          {hasBasket && <BasketReminder />}
          <ListingPage search={search} listing={listing} seasons={seasons} />
        </>,
      );
    };
    if (isSearch) return make(hasSeatsInBasket(ctx.req));
    const key = `${EVENTS_CACHE}home/${brand.version}`;
    return sharedPage(ctx, key, 5_000, make);
  },
});

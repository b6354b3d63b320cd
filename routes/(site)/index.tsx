import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { ListingPage, listingTitle } from "@/components/listing/ListingPage.tsx";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { listShows } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { listedSeasons } from "@/lib/seasons/listed_seasons.ts";
import { hasSeatsInBasket } from "@/web/buying/basket_cookies.ts";
import { sharedPage } from "@/web/buying/shared_page.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET(ctx) {
    const { services, brand, t } = ctx.state;
    const search = parseInput(searchSchema, Object.fromEntries(ctx.url.searchParams));
    const make = async (hasBasket: boolean): Promise<Response> => {
      const listing = await listShows(services, search);
      const seasons = Object.values(search).some(Boolean) ? [] : await listedSeasons(services);
      ctx.state.title = t(listingTitle(search));
      return await ctx.render(
        <>
          {hasBasket && <BasketReminder />}
          <ListingPage search={search} listing={listing} seasons={seasons} />
        </>,
      );
    };
    if (Object.values(search).some(Boolean)) return make(hasSeatsInBasket(ctx.req));
    const key = `${EVENTS_CACHE}home/${brand.version}`;
    return sharedPage(ctx, key, 5_000, make);
  },
});

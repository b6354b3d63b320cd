import { ListingPage, listingTitle } from "@/components/listing/ListingPage.tsx";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { listShows } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { define } from "@/web/http/define.ts";
import { BRIEFLY_PUBLIC, sharedResponse } from "@/web/http/shared_response.ts";

export const handler = define.handlers({
  GET(ctx) {
    const { services, brand, t } = ctx.state;
    const search = parseInput(searchSchema, Object.fromEntries(ctx.url.searchParams));
    const make = async (): Promise<Response> => {
      const listing = await listShows(services, search);
      ctx.state.title = t(listingTitle(search));
      return await ctx.render(
        <ListingPage search={search} listing={listing} />,
      );
    };
    if (Object.values(search).some(Boolean)) return make();
    const key = `${EVENTS_CACHE}home/${brand.version}`;
    return sharedResponse(ctx, { key, ttlMs: 5_000, cacheControl: BRIEFLY_PUBLIC }, make);
  },
});

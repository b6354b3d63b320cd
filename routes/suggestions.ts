import type { Suggestion } from "@/islands/SearchBox.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { searchEvents } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { define } from "@/web/http/define.ts";

const SUGGESTIONS = 6;

export const handler = define.handlers({
  async GET(ctx) {
    const { services, t } = ctx.state;
    const search = parseInput(searchSchema, { q: ctx.url.searchParams.get("q") ?? "" });
    const { items } = await searchEvents(services, search, "show", SUGGESTIONS);
    return Response.json(items.map(({ title, artist, venueName, startsAt, timeZone, slug }): Suggestion => ({
      title: t.own(title),
      hint: [artist, venueName, t.time(startsAt, timeZone, "date")]
        .filter(Boolean).join(" · "),
      href: `/events/${slug}`,
    })));
  },
});

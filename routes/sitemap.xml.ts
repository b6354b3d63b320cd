import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { listPublicPaths } from "@/lib/search/public_paths.ts";
import { listedSeasons } from "@/lib/seasons/listed_seasons.ts";
import { define } from "@/web/http/define.ts";
import { sharedResponse } from "@/web/http/shared_response.ts";

/** The format's own limit. */
const MOST_ADDRESSES = 50_000;

const SHARING = {
  key: `${EVENTS_CACHE}sitemap`,
  ttlMs: 600_000,
  cacheControl: "public, max-age=3600",
  wordless: true,
};

export const handler = define.handlers({
  GET: (ctx) =>
    sharedResponse(ctx, SHARING, async () => {
      const { config, db } = ctx.state.services;
      const seasons = (await listedSeasons(ctx.state.services)).filter(({ offer }) => !offer.testMode);
      const paths = ["/", ...seasons.map(({ offer }) => eventPath(offer))];
      // Slugs have no character that XML would need escaped.
      const entries = [...paths, ...await listPublicPaths(db.sql, MOST_ADDRESSES - paths.length)]
        .map((path) => `<url><loc>${config.BASE_URL}${path}</loc></url>\n`);
      return new Response(
        '<?xml version="1.0" encoding="UTF-8"?>\n' +
          `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join("")}</urlset>\n`,
        { headers: { "content-type": "application/xml; charset=utf-8" } },
      );
    }),
});

import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { visibleShow } from "@/web/buying/visible_show.ts";
import { define } from "@/web/http/define.ts";
import { sharedResponse } from "@/web/http/shared_response.ts";
import { embeddedDates, embeddedProgramme } from "@/web/site/embedded_list.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { services, t } = ctx.state;
    const slug = ctx.url.searchParams.get("show");
    const run = slug ? await visibleShow(ctx, slug) : null;
    const key = `${EVENTS_CACHE}embed/${run?.show.id}`;
    const response = await sharedResponse(
      ctx,
      { key, ttlMs: 5_000, cacheControl: "public, max-age=30" },
      async () =>
        Response.json(
          await (run ? embeddedDates(services, t, run.show, run.dates) : embeddedProgramme(services, t)),
        ),
    );
    // Any site may read it: it is the same for everybody, and holds nothing that the public pages lack.
    response.headers.set("access-control-allow-origin", "*");
    return response;
  },
});

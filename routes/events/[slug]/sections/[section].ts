import { msg } from "@/lib/i18n/message.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { sectionData } from "@/lib/venues/map_data.ts";
import { define } from "@/web/http/define.ts";
import { sharedResponse } from "@/web/http/shared_response.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

/** The seats of one section, as `<plan id>-<section index>`. Plans never change, so it may be kept for good. */
export const handler = define.handlers({
  async GET(ctx) {
    const event = await visibleEvent(ctx);
    const [planId, index] = ctx.params.section.split("-").map(Number);
    const { plan } = await getHall(ctx.state.services, event.planId);
    const seats = planId === event.planId && sectionData(plan, index);
    if (!seats) throw notFound(msg("There is no such section."));
    if (event.status === "draft") return Response.json(seats);
    const cacheControl = "public, max-age=31536000, immutable";
    const sharing = { key: `plans/${planId}/${index}`, ttlMs: 3_600_000, cacheControl, wordless: true };
    return await sharedResponse(ctx, sharing, () => Response.json(seats));
  },
});

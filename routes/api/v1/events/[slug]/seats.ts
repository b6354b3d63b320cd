import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { seatListJson } from "@/web/api/seat_list.ts";
import { define } from "@/web/http/define.ts";
import { sharedResponse } from "@/web/http/shared_response.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

/** A stadium's list takes a while to make, and must still be under a second old when it is sent. */
const SNAPSHOT_MS = 500;

export const handler = define.handlers({
  async GET(ctx) {
    const event = await visibleEvent(ctx);
    const { hall, view } = await ctx.state.services.inventory.stockOf(event);
    const name = ctx.url.searchParams.get("section");
    const ids = name === null ? hall.ids : hall.sections.find((section) => section.name === name)?.ids;
    if (!ids) throw invalidField("section", msg("This event has no such section."));
    const key = `${EVENTS_CACHE}seats/${event.id}/${hall.planId}/${ids[0]}+${ids.length}`;
    const cacheControl = event.status === "draft" ? "no-store" : "no-cache";
    return await sharedResponse(
      ctx,
      { key, ttlMs: SNAPSHOT_MS, cacheControl, wordless: true },
      () => Response.json(seatListJson(event, view, ids)),
    );
  },
});

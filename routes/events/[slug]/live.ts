import { liveMapAnswer } from "@/web/buying/live_map.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => liveMapAnswer(ctx, await visibleEvent(ctx)),
});

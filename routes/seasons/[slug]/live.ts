import { liveMapAnswer } from "@/web/buying/live_map.ts";
import { visibleOffer } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => liveMapAnswer(ctx, await visibleOffer(ctx)),
});

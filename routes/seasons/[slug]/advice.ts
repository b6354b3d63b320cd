import { adviceResponse } from "@/web/buying/seat_advice.ts";
import { visibleOffer } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => adviceResponse(ctx, await visibleOffer(ctx)),
});

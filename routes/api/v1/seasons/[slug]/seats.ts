import { seatListAnswer } from "@/web/api/seat_list.ts";
import { visibleOffer } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => seatListAnswer(ctx, await visibleOffer(ctx)),
});

import { holdAnswer } from "@/web/api/hold_answer.ts";
import { visibleOffer } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  POST: async (ctx) => holdAnswer(ctx, await visibleOffer(ctx)),
});

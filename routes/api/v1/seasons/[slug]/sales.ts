import { getSeasonOffer } from "@/lib/seasons/season_offer.ts";
import { saleAnswer } from "@/web/api/sale_answer.ts";
import { staffSeason } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { season, staff } = await staffSeason(ctx, "box_office");
    return await saleAnswer(ctx, staff, await getSeasonOffer(ctx.state.services, season));
  },
});

import { listSubscribers } from "@/lib/seasons/subscribers.ts";
import { staffSeason } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { season } = await staffSeason(ctx, "manager");
    const after = ctx.url.searchParams.get("after");
    return Response.json(await listSubscribers(ctx.state.services.db.sql, season.id, after));
  },
});

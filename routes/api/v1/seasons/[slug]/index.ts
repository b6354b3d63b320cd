import { deleteSeason, updateSeason } from "@/lib/seasons/save_season.ts";
import { seasonChangeSchema, seasonJson } from "@/web/api/seasons.ts";
import { staffSeason, visibleSeason } from "@/web/buying/visible_season.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => Response.json(await seasonJson(ctx.state.services, await visibleSeason(ctx))),

  async PATCH(ctx) {
    const { season, staff } = await staffSeason(ctx, "manager");
    const { services } = ctx.state;
    const { version, ...changes } = await readJson(ctx, seasonChangeSchema);
    const input = { ...season, events: season.nights.map(({ slug }) => slug), ...changes };
    return Response.json(
      await seasonJson(services, await updateSeason(services, staff, season, input, version)),
    );
  },

  async DELETE(ctx) {
    const { season, staff } = await staffSeason(ctx, "manager");
    await deleteSeason(ctx.state.services, staff, season);
    return new Response(null, { status: 204 });
  },
});

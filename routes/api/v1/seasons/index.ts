import { currentSeasons } from "@/lib/seasons/find_season.ts";
import { createSeason } from "@/lib/seasons/save_season.ts";
import { seasonSchema } from "@/lib/seasons/season.ts";
import { seasonJson } from "@/web/api/seasons.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { isUnannounced } from "@/web/buying/visible_season.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET({ state: { services } }) {
    const seasons = (await currentSeasons(services)).filter((season) => !isUnannounced(season));
    return Response.json({ items: await Promise.all(seasons.map((season) => seasonJson(services, season))) });
  },
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const season = await createSeason(services, staff, await readJson(ctx, seasonSchema));
    return Response.json(await seasonJson(services, season), { status: 201 });
  },
});

import { parseInput } from "@/lib/platform/input.ts";
import { offerSeats } from "@/lib/renewals/offer_seats.ts";
import { listRenewals, renewalProgress, renewalQuery } from "@/lib/renewals/progress.ts";
import { renewalSchema, startRenewal } from "@/lib/renewals/start_renewal.ts";
import { getSeason } from "@/lib/seasons/find_season.ts";
import { renewalJson } from "@/web/api/renewals.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "box_office");
    const { services } = ctx.state;
    const { id } = await getSeason(services, ctx.params.slug);
    const query = parseInput(renewalQuery, Object.fromEntries(ctx.url.searchParams));
    const { items, next } = await listRenewals(services.db.sql, id, query);
    const { offered, unplaced, byStatus } = await renewalProgress(services.db.sql, id);
    const listed = items.map((renewal) => renewalJson(services.config, renewal));
    return Response.json({ offered, unplaced, byStatus, items: listed, next });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const season = await getSeason(services, ctx.params.slug);
    await startRenewal(services, staff, season, await readJson(ctx, renewalSchema));
    await offerSeats(services, season.id);
    const { offered, unplaced } = await renewalProgress(services.db.sql, season.id);
    return Response.json({ offered, unplaced }, { status: 201 });
  },
});

import { getSeason, noSuchSeason } from "@/lib/seasons/find_season.ts";
import type { SeasonEvent } from "@/lib/events/season_event.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { getSeasonOffer, nightsLeft } from "@/lib/seasons/season_offer.ts";
import { mayUnconfined, type Role, type Staff } from "@/lib/staff/staff.ts";
import { findSignedIn, requireUnconfined } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";

/** It is a draft, or would give away a performance that is one. */
export function isUnannounced(season: Season): boolean {
  return season.status === "draft" || season.nights.length === 0 ||
    nightsLeft(season).some(({ status }) => status === "draft");
}

/** The season of the route's `:slug`. Until it is announced it exists only for staff. */
export async function visibleSeason(ctx: Ctx): Promise<Season> {
  const season = await getSeason(ctx.state.services, ctx.params.slug);
  if (!isUnannounced(season)) return season;
  const staff = ctx.state.staff ?? await findSignedIn(ctx);
  if (!staff || !mayUnconfined(staff, "box_office")) throw noSuchSeason();
  return season;
}

export async function visibleOffer(ctx: Ctx): Promise<SeasonEvent> {
  return await getSeasonOffer(ctx.state.services, await visibleSeason(ctx));
}

/** The season of the route's `:slug`, and the staff member who may act on it in this role. */
export async function staffSeason(ctx: Ctx, role: Role): Promise<{ season: Season; staff: Staff }> {
  const staff = requireUnconfined(ctx, role);
  return { season: await getSeason(ctx.state.services, ctx.params.slug), staff };
}

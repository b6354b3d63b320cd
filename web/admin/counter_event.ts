// At the counter a season is sold like one event. In an address, a prefix that no slug or id has tells them apart.
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { getSeason, getSeasonById } from "@/lib/seasons/find_season.ts";
import { getSeasonOffer } from "@/lib/seasons/season_offer.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requireRole, requireUnconfined } from "@/web/auth/roles.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import type { Ctx } from "@/web/http/define.ts";

const SEASON = "season.";

export function counterPath({ slug, season }: Event): string {
  return `/admin/box-office/${season ? SEASON + season.slug : slug}`;
}

/** Its name in the list of a sale's performances. */
export function counterKey({ id, season }: Event): string {
  return season ? SEASON + season.id : String(id);
}

/** What the route's `:slug` names, and the clerk who may sell it. */
export async function counterEvent(ctx: Ctx): Promise<{ event: Event; staff: Staff }> {
  const { params: { slug }, state: { services } } = ctx;
  if (!slug.startsWith(SEASON)) return await staffEvent(ctx, "box_office");
  const staff = requireUnconfined(ctx, "box_office");
  return {
    event: await getSeasonOffer(services, await getSeason(services, slug.slice(SEASON.length))),
    staff,
  };
}

/** What a `counterKey` names, if this clerk may sell it. */
export async function eventOfKey(ctx: Ctx, key: string): Promise<Event> {
  const { services } = ctx.state;
  const id = serialId(key.replace(SEASON, ""), msg("There is no such event."));
  if (!key.startsWith(SEASON)) {
    requireRole(ctx, "box_office", id);
    return await getEventById(services, id);
  }
  requireUnconfined(ctx, "box_office");
  return await getSeasonOffer(services, await getSeasonById(services, id));
}

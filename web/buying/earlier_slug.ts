import { getEvent } from "@/lib/events/find_event.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";
import { PRESALE_COOKIE } from "./event_page.ts";
import { OWN_HOLD_COOKIE } from "./own_hold.ts";
import { PASS_COOKIE, PLACE_COOKIE } from "./queue_pass.ts";
import { visibleEvent } from "./visible_event.ts";

/** A browser sends these only below the path that set them. */
const EVENT_COOKIES = [OWN_HOLD_COOKIE, PASS_COOKIE, PLACE_COOKIE, PRESALE_COOKIE];
const CARRIED_SECONDS = 30 * 86_400;

/**
 * The way from a buyers' page under an earlier slug to the same page under the present one, or null. Like every
 * answer that says nothing else, it is not cached, which matters because another event may take the slug.
 */
export async function leaveEarlierSlug(ctx: Ctx): Promise<Response | null> {
  if ((await getEvent(ctx.state.services, ctx.params.slug)).slug === ctx.params.slug) return null;
  const path = `/events/${(await visibleEvent(ctx)).slug}`;
  const rest = ctx.url.pathname.replace(/^\/[^/]+\/[^/]+/, "") + ctx.url.search;
  const response = ctx.redirect(path + rest, ctx.req.method === "POST" ? 308 : 301);
  for (const name of EVENT_COOKIES) {
    const value = readCookie(ctx.req, name);
    if (value && /^[\w.%~-]+$/.test(value)) {
      setCookie(ctx, response, { name, value, path, maxAgeSeconds: CARRIED_SECONDS });
    }
  }
  return response;
}

// A season has no waiting room of its own. Its buyers go through that of one of its nights, and come back with the pass.
import { type Event, salesState } from "@/lib/events/event.ts";
import { performancesOf } from "@/lib/events/season_event.ts";
import { PASS_MINUTES } from "@/lib/waiting_room/passes.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";
import { PASS_COOKIE } from "./queue_pass.ts";

const COOKIE = "season";
const QUEUE_SECONDS = 6 * 3600;

/** To the waiting room of an event, or of a season. */
export function toQueue(ctx: Ctx, event: Event): Response {
  const queued = performancesOf(event).filter(({ waitingRoom }) => waitingRoom);
  const { slug } = queued.find((night) => salesState(night) === "open") ?? queued[0] ?? event;
  const response = ctx.redirect(`/events/${slug}/queue`, 303);
  if (!event.season) return response;
  const cookie = {
    name: COOKIE,
    value: event.season.slug,
    path: `/events/${slug}`,
    maxAgeSeconds: QUEUE_SECONDS,
  };
  return setCookie(ctx, response, cookie);
}

/** For a visitor of this night's waiting room who came from a season's page. Null for anybody else. */
export function backToSeason(ctx: Ctx, night: Event, pass: string): Response | null {
  const slug = readCookie(ctx.req, COOKIE) ?? "";
  if (!/^[a-z0-9-]{1,100}$/.test(slug)) return null;
  const path = `/seasons/${slug}`;
  const response = ctx.redirect(`${path}#tickets`, 303);
  setCookie(ctx, response, { name: COOKIE, value: "", path: `/events/${night.slug}`, maxAgeSeconds: 0 });
  return setCookie(ctx, response, { name: PASS_COOKIE, value: pass, path, maxAgeSeconds: PASS_MINUTES * 60 });
}

import { browserHoldId } from "@/lib/checkout/hold_again.ts";
import type { Event } from "@/lib/events/event.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { findHold, type Hold } from "@/lib/inventory/hold.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";

// A browser gets a secret for the event before it claims anything, and the hold's id is made from it.
// So a double click, Back or a lost answer all lead to the same hold, never to a second one.

export const OWN_HOLD_COOKIE = "basket";
const COOKIE_SECONDS = 86_400;

export interface OwnHold {
  id: string;
  /** Missing until the first claim succeeds. It may have ended, or have become an order. */
  hold?: Hold;
}

export async function findOwnHold(ctx: Ctx, event: Event): Promise<OwnHold | null> {
  const secret = readCookie(ctx.req, OWN_HOLD_COOKIE);
  if (!secret || secret.length < 32) return null;
  const id = browserHoldId(event, secret);
  return { id, hold: await findHold(ctx.state.services.db.sql, id) };
}

/** Gives the browser a new secret for this event, and has it post the same form again. */
export function repostWithNewSecret(ctx: Ctx, event: Event): Response {
  const path = eventPath(event);
  const query = new URLSearchParams(ctx.url.searchParams);
  query.set("basket", String(Date.now()));
  return giveSecret(ctx, ctx.redirect(`${path}?${query}`, 307), event, randomSecret());
}

export function giveSecret(ctx: Ctx, response: Response, event: Event, value: string): Response {
  const cookie = { name: OWN_HOLD_COOKIE, value, path: eventPath(event), maxAgeSeconds: COOKIE_SECONDS };
  return setCookie(ctx, response, cookie);
}

/** True for a post that was sent back for a cookie a moment ago. Without one by now, it will never have one. */
export function isRepost(ctx: Ctx): boolean {
  return Math.abs(Date.now() - Number(ctx.url.searchParams.get("basket"))) < 30_000;
}

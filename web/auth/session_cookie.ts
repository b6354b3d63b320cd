import type { Device, SessionKey } from "@/lib/staff/sessions.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";

// Paths that every browser reads the same way, with no "//", backslash, dot segment or control character.
const LOCAL_TARGET = /^(?:\/(?!%2e)[\w%-][\w%.-]*)+(?:\?[!-~]*)?$/i;
const MAX_TARGET_LENGTH = 2_000;

export function sessionSecret(ctx: Ctx): string | undefined {
  return readCookie(ctx.req, cookieName(ctx)) || undefined;
}

export function deviceOf(ctx: Ctx): Device {
  return { client: ctx.state.client, userAgent: ctx.req.headers.get("user-agent") ?? "" };
}

/** Where to go after signing in: the page in `?next=`, if it is one of ours. */
export function nextPage(ctx: Ctx): string {
  const next = ctx.url.searchParams.get("next") ?? "";
  return next.length <= MAX_TARGET_LENGTH && LOCAL_TARGET.test(next) ? next : "/admin";
}

/** A step of signing in, which goes on to `next` in the end. */
export function signInAddress(step: "/login" | "/login/code", next: string): string {
  return next === "/admin" ? step : `${step}?${new URLSearchParams({ next })}`;
}

/** Hands the browser its session, and sends it on to the second step or to where it was going. */
export function enter(ctx: Ctx, key: SessionKey): Response {
  const next = nextPage(ctx);
  return redirectWith(ctx, key.awaitsCode ? signInAddress("/login/code", next) : next, key);
}

export function leave(ctx: Ctx): Response {
  return redirectWith(ctx, "/login", { secret: "", lifeSeconds: 0 });
}

function redirectWith(ctx: Ctx, location: string, key: Omit<SessionKey, "awaitsCode">): Response {
  const cookie = { name: cookieName(ctx), value: key.secret, path: "/", maxAgeSeconds: key.lifeSeconds };
  return setCookie(ctx, ctx.redirect(location, 303), cookie);
}

/** Browsers let no other subdomain set a cookie with this prefix, but accept it only over HTTPS. */
function cookieName(ctx: Ctx): string {
  return `${ctx.state.services.config.BASE_URL.startsWith("https:") ? "__Host-" : ""}usher_session`;
}

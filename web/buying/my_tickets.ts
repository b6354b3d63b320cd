import { randomSecret } from "@/lib/platform/secrets.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";

const COOKIE = "my_tickets";
/** Only the browser's name. How long it sees a list is for the database to say. */
const COOKIE_SECONDS = 86_400;

/** The secret by which "My tickets" knows this browser: the one that it sent, or a new one. */
export function browserSecret(ctx: Ctx): string {
  const sent = readCookie(ctx.req, COOKIE) ?? "";
  return /^[\w-]{43}$/.test(sent) ? sent : randomSecret();
}

export function rememberBrowser(ctx: Ctx, response: Response, value: string): Response {
  return setCookie(ctx, response, {
    name: COOKIE,
    value,
    path: "/my-tickets",
    maxAgeSeconds: COOKIE_SECONDS,
  });
}

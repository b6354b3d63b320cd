import type { Hold } from "@/lib/inventory/hold.ts";
import { setCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";

// A basket is a cookie for each hold. With one list in one cookie, two tabs would overwrite each other's nights.
// The value is the hold's end, so that a page can offer the way back without asking the database.

const COOKIES = /(?:^|;\s*)hold-([0-9a-f-]{36})=(\d+)/g;
const COOKIE_SECONDS = 86_400;
/** Leaves room beside a full basket for holds that have lapsed. */
const MOST_READ = 60;

function readCookies(request: Request): { id: string; endsAtMs: number }[] {
  return [...(request.headers.get("cookie") ?? "").matchAll(COOKIES)]
    .map(([, id, end]) => ({ id, endsAtMs: Number(end) }));
}

/** The holds that this browser has put in its basket, whatever has become of them. */
export function basketHoldIds(request: Request): string[] {
  const latest = readCookies(request).toSorted((a, b) => b.endsAtMs - a.endsAtMs);
  return [...new Set(latest.map(({ id }) => id))].slice(0, MOST_READ);
}

/** As far as the cookies know. */
export function hasSeatsInBasket(request: Request): boolean {
  return readCookies(request).some(({ endsAtMs }) => endsAtMs > Date.now());
}

export function putInBasket(ctx: Ctx, response: Response, holds: Hold[]): Response {
  for (const { id, orderId, expiresAt } of holds) {
    write(ctx, response, id, orderId ? 0 : expiresAt.getTime(), COOKIE_SECONDS);
  }
  return response;
}

/** Notes a new end, or an order, for those of the holds that are in the basket. */
export function updateBasket(ctx: Ctx, response: Response, holds: Hold[]): Response {
  const present = basketHoldIds(ctx.req);
  return putInBasket(ctx, response, holds.filter(({ id }) => present.includes(id)));
}

export function takeFromBasket(ctx: Ctx, response: Response, holdIds: string[]): Response {
  const present = basketHoldIds(ctx.req);
  for (const id of holdIds) if (present.includes(id)) write(ctx, response, id, 0, 0);
  return response;
}

function write(ctx: Ctx, response: Response, id: string, endsAtMs: number, maxAgeSeconds: number): void {
  setCookie(ctx, response, { name: `hold-${id}`, value: String(endsAtMs), path: "/", maxAgeSeconds });
}

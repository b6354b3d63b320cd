import type { Ctx } from "@/web/http/define.ts";
import { BRIEFLY_PUBLIC, sharedResponse } from "@/web/http/shared_response.ts";
import { hasSeatsInBasket } from "./basket_cookies.ts";

/** A page that all visitors share, in two forms: with the way back to a basket, and without. Only the second is public. */
export function sharedPage(
  ctx: Ctx,
  key: string,
  ttlMs: number,
  make: (hasBasket: boolean) => Promise<Response>,
): Promise<Response> {
  const hasBasket = hasSeatsInBasket(ctx.req);
  const sharing = hasBasket
    ? { key: `${key}/basket`, ttlMs, cacheControl: "private, no-cache" }
    : { key, ttlMs, cacheControl: BRIEFLY_PUBLIC };
  return sharedResponse(ctx, sharing, () => make(hasBasket));
}

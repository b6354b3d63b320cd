import { getBrand } from "@/lib/brand/brand.ts";
import { findSignedIn } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { signInAddress } from "@/web/auth/session_cookie.ts";

export default define.middleware(async (ctx) => {
  const staff = await findSignedIn(ctx);
  if (!staff) {
    // An address that took a form may have no page to come back to.
    const next = ctx.req.method === "GET" ? ctx.url.pathname + ctx.url.search : "/admin";
    return ctx.redirect(signInAddress("/login", next), 303);
  }
  ctx.state.staff = staff;
  ctx.state.brand = await getBrand(ctx.state.services);
  return await ctx.next();
});

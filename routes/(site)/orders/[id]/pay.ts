import { followLink, payAsTest } from "@/lib/checkout/payment_link.ts";
import { define } from "@/web/http/define.ts";

// A mail scanner may open the link too. That only makes a page at the provider, which the buyer then gets.
export const handler = define.handlers({
  async GET(ctx) {
    const location = await followLink(ctx.state.services, ctx.params.id) ?? `/orders/${ctx.params.id}`;
    return new Response(null, { status: 303, headers: { location, "cache-control": "no-store" } });
  },

  async POST(ctx) {
    await payAsTest(ctx.state.services, ctx.params.id);
    return ctx.redirect(`/orders/${ctx.params.id}`, 303);
  },
});

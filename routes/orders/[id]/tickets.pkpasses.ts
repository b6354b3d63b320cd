import { buyersPasses } from "@/lib/wallet/passes.ts";
import { sendAppleBundle } from "@/web/buying/wallet_routes.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => await sendAppleBundle(ctx, await buyersPasses(ctx.state.services, ctx.params.id)),
});

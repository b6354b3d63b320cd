import { openRenewal, requireOpen } from "@/lib/renewals/answer.ts";
import { liveMapAnswer } from "@/web/buying/live_map.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => liveMapAnswer(ctx, requireOpen(await openRenewal(ctx.state.services, ctx.params.id))),
});

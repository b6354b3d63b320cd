import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    return Response.json(await ctx.state.services.waitingRoom.standingOf(ctx.params.id));
  },
});

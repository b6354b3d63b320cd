import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    return Response.json(await ctx.state.services.waitingRoom.getPlace(ctx.params.id));
  },
});

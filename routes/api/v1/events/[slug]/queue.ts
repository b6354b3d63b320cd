import { readFigures } from "@/lib/waiting_room/controls.ts";
import { joinSchema } from "@/lib/waiting_room/join.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent, visibleEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    return Response.json(await readFigures(ctx.state.services, event));
  },

  async POST(ctx) {
    const { headers } = ctx.req;
    const event = await visibleEvent(ctx);
    const hasBody = Number(headers.get("content-length")) > 0 || headers.has("transfer-encoding");
    const presaleCode = hasBody ? (await readJson(ctx, joinSchema)).presaleCode : undefined;
    const place = await ctx.state.services.waitingRoom.join(event, ctx.state.client, presaleCode);
    return Response.json(place, { status: 201 });
  },
});

import { readFigures } from "@/lib/waiting_room/controls.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    return Response.json(await readFigures(ctx.state.services, event));
  },
});

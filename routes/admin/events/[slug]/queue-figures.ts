import { readFigures } from "@/lib/queue/controls.ts";
import { define } from "@/web/define.ts";
import { staffEvent } from "@/web/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    return Response.json(await readFigures(ctx.state.services, event));
  },
});

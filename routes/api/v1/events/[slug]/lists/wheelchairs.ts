import { listWheelchairs } from "@/lib/door/lists/wheelchairs.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { listJson, wheelchairShape } from "@/web/api/list_shapes.ts";
import { cursorQuery } from "@/web/api/openapi/call.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    const query = parseInput(cursorQuery, Object.fromEntries(ctx.url.searchParams));
    return Response.json(
      listJson(wheelchairShape, await listWheelchairs(ctx.state.services, event, query.after)),
    );
  },
});

import { getDoorList } from "@/lib/door/door_list.ts";
import { define } from "@/web/define.ts";
import { staffEvent } from "@/web/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    return Response.json(
      await getDoorList(ctx.state.services, event, Number(ctx.url.searchParams.get("since"))),
    );
  },
});
